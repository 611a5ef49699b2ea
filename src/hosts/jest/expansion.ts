// Gives Jest a file's expansion, from the store if it is there. Only a miss loads the compiler.
import fs from 'node:fs';
import { mayUseMacro } from '../../compiler/package';
import { UNEXPANDED } from '../../compiler/store/expansion';
import { throughStore, type Tracked } from '../../compiler/store/store';
import type { TransformOptions } from './inner-transformer';
import type * as Planning from './planning';
import { askJest } from './resolution';

export type TrackedForJest = Tracked<Planning.JestExpansion | undefined>;

export function expandForJest(text: string, file: string, options: TransformOptions): TrackedForJest {
  if (!mayUseMacro(text)) return UNEXPANDED;
  const { config, supportsStaticESM = false } = options;
  const settings = { host: 'jest', supportsStaticESM, stubs: config.moduleNameMapper };
  const key = { text, file, cwd: config.rootDir, settings };
  const ask = askJest(config, text);
  const plan = (): TrackedForJest =>
    (require('./planning') as typeof Planning).planForJest(key, supportsStaticESM, ask);
  return throughStore(key, plan, (request) => ask(request)?.file);
}

/** Replaces Jest's `cacheFS`. A transformer that checks types reads imports from it, and must get them expanded. */
export class ExpandedFiles extends Map<string, string> {
  constructor(private readonly options: TransformOptions) {
    super();
  }

  override get(file: string): string | undefined {
    const known = super.get(file) ?? this.options.cacheFS?.get(file);
    const mustRead = known === undefined && !file.includes('node_modules') && fs.existsSync(file);
    const text = mustRead ? fs.readFileSync(file, 'utf8') : known;
    return expandForJest(text ?? '', file, this.options).value?.code ?? known;
  }
}
