import fs from 'node:fs';
import type { Statement } from '../../emit/code';
import { expand, mayUseMacro, withFallback, type Expanded, type Settings } from '../../expand';
import type { AskHost } from '../../modules/disk/disk';
import { askJest } from './resolution';
import type { TransformOptions } from './transformer';

export function expandFor(
  text: string,
  file: string,
  { config, supportsStaticESM = false }: TransformOptions,
): Expanded | undefined {
  const settings: Settings = {
    cwd: config.rootDir,
    caller: { name: 'babel-jest', supportsStaticESM },
    restate: (statement) => forTransformer(statement, supportsStaticESM),
  };
  const ask = askJest(config, text);
  const stubs = new Set<string>();
  function plan(takesStubs: boolean): Expanded | undefined {
    const askHost: AskHost = (request) => {
      const answer = ask(request);
      if (!answer?.isMapped || request.found === undefined) return answer?.file;
      stubs.add(answer.file);
      return takesStubs ? answer.file : undefined;
    };
    return expand(text, file, { ...settings, askHost });
  }

  // A name that a stub lacks is undefined, as an import of it would be. So the real module may have to give the names.
  const hosted = plan(true);
  const real = stubs.size > 0 ? plan(false) : undefined;
  const expanded = hosted && real && lacksNames(hosted, real) ? withFallback(hosted, real) : hosted;
  return expanded?.plan.errors.length ? withFallback(expanded, expand(text, file, settings)) : expanded;
}

function lacksNames({ plan: stubbed }: Expanded, { plan: real }: Expanded): boolean {
  const names = new Set(real.bindings.map(({ item }) => item.name));
  const isSubset = stubbed.bindings.every(({ item }) => names.has(item.name));
  return stubbed.errors.length > 0 || (isSubset && stubbed.bindings.length < real.bindings.length);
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
