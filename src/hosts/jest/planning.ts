// Expands a file with Jest's module resolution, into code that the wrapped transformer accepts.
import type { Statement } from '../../compiler/emit/code';
import { chosenOver, expand, tracked, withFallback, type Expanded, type Settings } from '../../compiler/expand';
import type { AskHost } from '../../compiler/modules/disk/observation';
import { UNEXPANDED, type PlainExpansion } from '../../compiler/store/expansion';
import type { Key, Tracked } from '../../compiler/store/store';
import type { AskJest } from './resolution';

export interface JestExpansion extends PlainExpansion {
  /** Jest resolves some module to a different file than the macro's own resolver does. */
  isCorrected: boolean;
}

export function planForJest(
  { text, file, cwd }: Key,
  supportsStaticESM: boolean,
  ask: AskJest,
): Tracked<JestExpansion | undefined> {
  const settings: Settings = {
    cwd,
    caller: { name: 'babel-jest', supportsStaticESM },
    adapt: (statement) => forTransformer(statement, supportsStaticESM),
  };
  const corrections: { isStub: boolean }[] = [];
  function plan(takesStubs: boolean): Expanded | undefined {
    const askHost: AskHost = (request) => {
      const answer = ask(request);
      if (!answer) return undefined;
      const isStub = answer.isMapped && request.found !== undefined;
      corrections.push({ isStub });
      return takesStubs || !isStub ? answer.file : undefined;
    };
    return expand(text, file, { ...settings, askHost });
  }

  let expanded = plan(true);
  if (!expanded) return UNEXPANDED;
  const isCorrected = corrections.length > 0;
  // A name that a stub lacks should be `undefined`, as it is with a plain import. So the names may have to come from
  // the real module. With `moduleNameMapper` replacing './real', which exports `a` and `b`, by a stub that has only
  // `a`:
  //   useAll('./real'); f(a, b)   ->   import { a, b } from './real'; f(a, b)
  const real = corrections.some(({ isStub }) => isStub) ? plan(false) : undefined;
  if (real) expanded = lacksNames(expanded, real) ? withFallback(expanded, real) : chosenOver(expanded, real);
  if (isCorrected && expanded.plan.errors.length > 0) expanded = withFallback(expanded, expand(text, file, settings));
  const { value, observations } = tracked(expanded, true);
  return { value: value && { ...value, isCorrected }, observations };
}

function lacksNames({ plan: stubbed }: Expanded, { plan: real }: Expanded): boolean {
  const names = new Set(real.boundNames.map(({ binding }) => binding.name));
  const isSubset = stubbed.boundNames.every(({ binding }) => names.has(binding.name));
  return stubbed.errors.length > 0 || (isSubset && stubbed.boundNames.length < real.boundNames.length);
}

/**
 * Turns off type checking for a generated import, since ts-jest rejects some that Jest can load, such as `./a.ts`.
 * Outside an ES module it also drops `with { type: 'json' }`, which an older Babel can't parse.
 */
function forTransformer(statement: Statement, isEsModule: boolean): Statement {
  if (!('source' in statement) || !statement.source) return statement;
  const source = { ...statement.source, isJson: statement.source.isJson && isEsModule };
  return { ...statement, source, unchecked: 'The macro has checked this.' };
}
