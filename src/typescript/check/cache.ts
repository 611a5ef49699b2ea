// Takes expansions from the store, since expanding takes several times as long as TypeScript 7's check. Only files with
// no error or warning from the macro are stored. The compiler's results never are.
import path from 'node:path';
import { memo } from '../../compiler/collections';
import { Snapshot } from '../../compiler/modules/disk/snapshot';
import { mayUseMacro } from '../../compiler/package';
import { keep, lookUp, type Key } from '../../compiler/store/store';
import type { StarQuery } from '../star-types/star-types';
import type { VirtualFile } from '../virtual/virtual-file';
import { mayBeMacroFile } from '../virtual/virtual-files';

interface CachedExpansion {
  code: string;
  queries: StarQuery[];
}

/** The expansions of one run that needn't be planned. */
export class ExpansionCache {
  private readonly now = new Snapshot();
  private readonly expansions = new Map<string, CachedExpansion | undefined>();

  constructor(
    private readonly root: string,
    private readonly textOf: (file: string) => string | undefined,
  ) {}

  get(file: string): CachedExpansion | undefined {
    return memo(this.expansions, file, () => {
      const text = mayBeMacroFile(file) ? (this.textOf(file) ?? '') : '';
      return mayUseMacro(text)
        ? lookUp<CachedExpansion>(this.keyOf(file, text), undefined, this.now)?.value
        : undefined;
    });
  }

  forget(file: string): void {
    this.expansions.set(file, undefined);
  }

  save(virtualFiles: Iterable<VirtualFile>): void {
    for (const virtual of virtualFiles) {
      const { file, text, code, plan, unbound } = virtual;
      if (plan.errors.length + plan.warnings.length + unbound.size > 0) continue;
      const value: CachedExpansion = { code, queries: virtual.queries() };
      keep(this.keyOf(file, text), { value, observations: plan.observations() });
    }
  }

  /** A file is planned at its real path. */
  private keyOf(file: string, text: string): Key {
    return { file: this.now.realPath(path.resolve(file)), text, cwd: this.root, settings: { host: 'check' } };
  }
}
