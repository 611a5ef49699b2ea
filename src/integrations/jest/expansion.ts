import fs from 'node:fs';
import { expand, mayUseMacro, withFallback, type Expanded } from '../../expand';
import type { AskHost } from '../../modules/disk/disk';
import { askJest } from './resolution';
import type { TransformOptions } from './transformer';

export function expandFor(
  text: string,
  file: string,
  { config, supportsStaticESM = false }: TransformOptions,
): Expanded | undefined {
  const settings = { cwd: config.rootDir, caller: { name: 'babel-jest', supportsStaticESM } };
  const ask = askJest(config, text);
  const corrections: string[] = [];
  const askHost: AskHost = (request) => {
    const answer = ask(request);
    if (answer !== undefined) corrections.push(answer);
    return answer;
  };
  const expanded = expand(text, file, { ...settings, askHost });
  if (!expanded || corrections.length === 0) return expanded;

  // Jest may load a stub in a module's place. A name that the stub lacks is then undefined, as an import of it would be.
  const byRules = expand(text, file, settings);
  const lacksNames =
    expanded.plan.errors.length > 0 || expanded.plan.bindings.length < (byRules?.plan.bindings.length ?? 0);
  return lacksNames ? withFallback(expanded, byRules) : expanded;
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
