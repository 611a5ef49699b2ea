import type * as t from '@babel/types';
import type { Script } from '../calls/script';
import { addNew, memo } from '../collections';
import { compiledByReact } from '../diagnostics/catalogue';
import { toDiagnostic, type Diagnostic } from '../diagnostics/diagnostic';
import { attempt, CompileError, type Problem } from '../diagnostics/problem';
import { withinStack } from '../modules/limits';
import { isInCachingFunction } from '../syntax/react-compiler';

interface Finding {
  problem: Problem;
  node?: t.Node | undefined;
}

/** The errors that React Compiler causes when it moves a call or its source into a temporary, or merges blocks. */
const CAUSED_BY_COMPILER: readonly Problem['code'][] = ['misplaced-call', 'unknown-keys', 'duplicate-name'];

/** Gathers a plan's errors and warnings. */
export class Report {
  private readonly errors: Finding[];
  private readonly warnings: Finding[] = [];
  private readonly doubted = new Map<object, Set<string>>();

  /** The paths in messages are seen from `folder`. */
  constructor(
    private readonly script: Script,
    readonly folder: string,
  ) {
    this.errors = [...script.errors];
  }

  /** Runs a step, and records the CompileError that it throws, if any. */
  guard<T>(step: () => T): T | undefined {
    const result = attempt(() => withinStack(step, this.script.file));
    if (!(result instanceof CompileError)) return result;
    this.errors.push(result);
    return undefined;
  }

  error(problem: Problem, node: t.Node): void {
    this.errors.push({ problem, node });
  }

  warn(problem: Problem, node: t.Node): void {
    this.warnings.push({ problem, node });
  }

  /** Warns once for each name and source, where the name is first used. */
  warnOnce(source: object, node: t.Identifier | t.JSXIdentifier, describe: () => Problem): void {
    const names = memo(this.doubted, source, () => new Set());
    if (addNew(names, node.name)) this.warn(describe(), node);
  }

  hasWarned(source: object, name: string): boolean {
    return this.doubted.get(source)?.has(name) ?? false;
  }

  /** Each list is in source order. */
  finish(isStrict: boolean): { errors: Diagnostic[]; warnings: Diagnostic[] } {
    const { calls, macroImports, syntax } = this.script;
    const fallback = calls[0]?.node ?? macroImports[0] ?? syntax.program;
    const shown = (findings: Finding[]): Diagnostic[] =>
      findings
        .map(({ problem, node }) => toDiagnostic(problem, node ?? fallback, this.folder))
        .sort((a, b) => (a.range?.start.index ?? 0) - (b.range?.start.index ?? 0));
    const errors = this.errors.map((error) => this.withCause(error));
    return isStrict
      ? { errors: shown([...errors, ...this.warnings]), warnings: [] }
      : { errors: shown(errors), warnings: shown(this.warnings) };
  }

  /** In code that React Compiler has rewritten, names it as the cause: advice about its output would mislead. */
  private withCause(error: Finding): Finding {
    const { syntax } = this.script;
    const { problem, node } = error;
    if (!node || !CAUSED_BY_COMPILER.includes(problem.code) || !isInCachingFunction(syntax, node)) return error;
    return { problem: compiledByReact(), node: node.loc ? node : syntax.enclosing(node, ({ loc }) => Boolean(loc)) };
  }
}
