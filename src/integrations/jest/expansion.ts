import fs from 'node:fs';
import type { Statement } from '../../emit/code';
import { expand, mayUseMacro, withFallback, type Expanded, type Settings } from '../../expand';
import type { AskHost } from '../../modules/disk/disk';
import { askJest } from './resolution';
import type { TransformOptions } from './transformer';

export interface JestExpansion extends Expanded {
  /** Jest loads some other file than the macro's rules find. */
  isCorrected: boolean;
}

export function expandFor(
  text: string,
  file: string,
  { config, supportsStaticESM = false }: TransformOptions,
): JestExpansion | undefined {
  const settings: Settings = {
    cwd: config.rootDir,
    caller: { name: 'babel-jest', supportsStaticESM },
    restate: (statement) => forTransformer(statement, supportsStaticESM),
  };
  const ask = askJest(config, text);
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
  if (!expanded) return undefined;
  const isCorrected = corrections.length > 0;
  // A name that a stub lacks is undefined, as an import of it would be. So the real module may have to give the names.
  const real = corrections.some(({ isStub }) => isStub) ? plan(false) : undefined;
  if (real && lacksNames(expanded, real)) expanded = withFallback(expanded, real);
  if (isCorrected && expanded.plan.errors.length > 0) expanded = withFallback(expanded, expand(text, file, settings));
  return { ...expanded, isCorrected };
}

function lacksNames({ plan: stubbed }: Expanded, { plan: real }: Expanded): boolean {
  const names = new Set(real.boundNames.map(({ binding }) => binding.name));
  const isSubset = stubbed.boundNames.every(({ binding }) => names.has(binding.name));
  return stubbed.errors.length > 0 || (isSubset && stubbed.boundNames.length < real.boundNames.length);
}

/** ts-jest would refuse imports that Jest can load, such as `./a.ts`, and an older Babel can't parse `with { type }`. */
function forTransformer(statement: Statement, isEsModule: boolean): Statement {
  if (!('source' in statement) || !statement.source) return statement;
  const source = { ...statement.source, isJson: statement.source.isJson && isEsModule };
  return { ...statement, source, unchecked: 'The macro has checked this.' };
}

/** Jest's cache of texts. A transformer that checks types reads a file's imports from it, and must find expansions. */
export class ExpandedFiles extends Map<string, string> {
  constructor(private readonly options: TransformOptions) {
    super();
  }

  override get(file: string): string | undefined {
    const known = super.get(file) ?? this.options.cacheFS?.get(file);
    const text = known ?? (file.includes('node_modules') || !fs.existsSync(file) ? '' : fs.readFileSync(file, 'utf8'));
    return (mayUseMacro(text) ? expandFor(text, file, this.options)?.code() : undefined) ?? known;
  }
}
