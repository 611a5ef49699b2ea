// The whole pipeline on a file's text, for every adapter that has no Babel tree.
import type * as t from '@babel/types';
import { importsMacro, readScript } from './calls/script';
import { lazy } from './collections';
import { BUNDLER } from './config/conditions';
import { firstError, type Diagnostic } from './diagnostics/diagnostic';
import { orUndefined } from './diagnostics/problem';
import type { Statement } from './emit/code';
import { editsOf, mapStatements } from './emit/edits';
import { textOf } from './emit/text/layout';
import { rewrite } from './emit/text/rewrite';
import { sourceMapOf, type SourceMap } from './emit/text/source-map';
import { UNTRACKED, type Observations } from './modules/disk/observation';
import { mayUseMacro } from './package';
import { typingOf } from './plan/context';
import { groupsIn, type Plan } from './plan/plan';
import { planScript } from './plan/planner';
import type { Host } from './plan/unit/open';
import { UNEXPANDED, type TrackedExpansion } from './store/expansion';
import { parse } from './syntax/parse';
import { VISITOR_KEYS } from './syntax/visitor-keys';

export interface Expanded {
  plan: Plan;
  comments: readonly t.Comment[];
  /** Calls that can't be planned are left as they are. */
  code(): string;
  map(): SourceMap;
  /** The first of the plan's errors, ready to throw. */
  error(): Error | undefined;
}

export interface Settings extends Partial<Pick<Host, 'options' | 'caller' | 'cwd' | 'snapshot' | 'askHost'>> {
  /** What to parse in place of text that is half typed, or is partly markup. It has the same offsets. */
  parsable?: string | undefined;
  /** Says which language the text is in, where the file's own name doesn't. */
  extension?: string | undefined;
  /** Adapts each new statement to the tool that will read the text. */
  adapt?: (statement: Statement) => Statement;
}

/** Undefined for a file that doesn't take the macro in, or doesn't parse: its host has more to say about that. */
export function expand(text: string, file: string, settings: Settings = {}): Expanded | undefined {
  const { cwd = process.cwd(), options, caller, snapshot, askHost, parsable = text, extension = '' } = settings;
  const ast = mayUseMacro(text) ? orUndefined(() => parse(parsable, file + extension)) : undefined;
  if (!ast) return undefined;
  const script = readScript(ast.program, text, file, VISITOR_KEYS);
  if (!importsMacro(script)) return undefined;

  const plan = planScript(script, { cwd, options, caller, snapshot, askHost, typing: typingOf(file + extension) });
  const comments = ast.comments ?? [];
  const pieces = lazy(() => rewrite(plan, text, comments, 'runtime', mapStatements(editsOf(plan), settings.adapt)));
  return {
    plan,
    comments,
    code: lazy(() => textOf(pieces())),
    map: () => sourceMapOf(pieces(), text, file),
    // An adapter may put in a plan with more errors.
    error() {
      return firstError(this.plan.errors, { file, text, cwd });
    },
  };
}

/** For a tool that can't know which host will build the file. What a bundler would accept is no error. */
export function expandForAnyHost(text: string, file: string, settings: Settings = {}): Expanded | undefined {
  const forNode = expand(text, file, settings);
  if (!forNode?.plan.errors.length) return forNode;
  return withFallback(forNode, expand(text, file, { ...settings, caller: BUNDLER }));
}

/** The fallback if it has no error, and otherwise the expansion that failed first. */
export function withFallback(failed: Expanded, fallback: Expanded | undefined): Expanded {
  if (!fallback) return failed;
  return fallback.plan.errors.length === 0 ? chosenOver(fallback, failed) : chosenOver(failed, fallback);
}

/** Which of two expansions is given depends on what both have read. */
export function chosenOver(chosen: Expanded, other: Expanded): Expanded {
  const observations = (): Observations => [...chosen.plan.observations(), ...other.plan.observations()];
  return { ...chosen, plan: { ...chosen.plan, observations } };
}

/** The same expansion, with errors that only its host can see. */
export const withErrors = (expanded: Expanded, errors: Diagnostic[]): Expanded => ({
  ...expanded,
  plan: { ...expanded.plan, errors: [...errors, ...expanded.plan.errors] },
});

/** An expansion in the form that the store keeps. One with an error isn't kept, since the cause may be a lack of memory. */
export function tracked(expanded: Expanded | undefined, hasMap: boolean): TrackedExpansion {
  if (!expanded) return UNEXPANDED;
  const { plan } = expanded;
  const { errors, warnings } = plan;
  const imports = groupsIn(plan).flatMap(({ root }) =>
    root.kind === 'module' && root.hasEffects ? root.specifier : [],
  );
  const value = { code: expanded.code(), map: hasMap ? expanded.map() : undefined, errors, warnings, imports };
  return { value, observations: errors.length > 0 ? [...plan.observations(), UNTRACKED] : plan.observations() };
}
