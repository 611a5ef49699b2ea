// Hashes what a file's lint results depend on, beyond the config. Only content counts, so a touch changes no key.
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { addNew, memo, unlessThrown } from '../../compiler/collections';
import { targetOf } from '../../compiler/config/conditions';
import { orUndefined } from '../../compiler/diagnostics/problem';
import type * as Expand from '../../compiler/expand';
import { Disk } from '../../compiler/modules/disk/disk';
import { isInPackage } from '../../compiler/modules/disk/installed';
import { readsOf } from '../../compiler/modules/disk/snapshot';
import { RuleResolver } from '../../compiler/modules/resolve/resolver';
import { isRelative } from '../../compiler/modules/resolve/rules';
import { mappedPaths } from '../../compiler/modules/resolve/tsconfig';
import { mayUseMacro } from '../../compiler/package';
import type { Plan } from '../../compiler/plan/plan';
import { digestOf } from '../../compiler/store/expansion';
import { hashOf } from '../../compiler/store/hash';
import { throughStore, type Tracked } from '../../compiler/store/store';
import { recordOf } from '../../compiler/syntax/exports';
import { isScript, SCRIPT_GLOB } from '../../compiler/syntax/file-names';
import { expansionOf, exportsOf, isBarrel, mayBeBarrel } from './plan';

/** The keys for one run of ESLint. What several files depend on is read only once. */
export class CacheKeys {
  private readonly keys = new Map<string, string>();
  private readonly contents = new Map<string, string>();
  private readonly barrels = new ReachableBarrels();

  has(file: string): boolean {
    return this.keys.has(file);
  }

  /** Includes the file's text, since a reused ESLint instance marks even unlinted files as unchanged after a run. */
  of(file: string): string {
    return memo(this.keys, file, () => {
      const text = textOf(file);
      return hashOf([text, this.barrels.hashFrom(path.dirname(file)), ...this.inputsOf(text, file)]);
    });
  }

  /** The expansion says which names there are, and the sources give them their types. */
  private inputsOf(text: string, file: string): string[] {
    if (!mayUseMacro(text)) return [];
    const { value, observations } = summaryOf(text, file);
    const sources = readsOf(observations).files.filter((read) => !isInPackage(path.dirname(read)));
    const contents = sources.sort().map((source) => memo(this.contents, source, () => hashOf([textOf(source)])));
    return [value.digest, ...contents];
  }
}

/** What the keys need of a file's expansion. Only a barrel has `exported`. */
function summaryOf(text: string, file: string): Tracked<{ digest: string; exported?: string[] }> {
  return throughStore({ text, file, cwd: process.cwd(), settings: { host: 'eslint' } }, () => {
    const expanded = expansionOf(text, file);
    const { value, observations } = (require('../../compiler/expand') as typeof Expand).tracked(expanded, false);
    const barrel = expanded && isBarrel(expanded.plan) && { exported: exportedBy(expanded.plan) };
    return { value: { digest: digestOf(value), ...barrel }, observations };
  });
}

/** Also matches in comments and strings, which at worst includes an area needlessly. */
const SPECIFIER = /\b(?:from|import|require)[\s(]*['"]([\w@#~$.][^'"\n\0]{0,250})['"]/g;
const PATH_ALIAS = /^[@~]\//;
const UP_TO_LAST_DOT_FOLDER = /^(.*[\\/])?\.[^.\\/][^\\/]*/;

interface Area {
  /** A hash of the exports of each barrel in the area. */
  barrels: string[];
  /** The areas that its files import from. */
  imported: Set<string>;
}

/**
 * Finds the barrels that a file may import from, since a barrel's exports can change with no edit to either file.
 * Following each file's imports would cost about as much as linting it. So files are grouped into areas, each a package
 * or a dot folder, and only the imports between areas are followed.
 */
class ReachableBarrels {
  private readonly disk = new Disk();
  private readonly resolver = new RuleResolver(this.disk, targetOf(undefined, []), {});
  private readonly packages = new Map<string, string>();
  private readonly areas = new Map<string, Area>();
  private readonly hashes = new Map<string, string>();

  /** A hash of the exports of every barrel that the files of a folder may import from. */
  hashFrom(folder: string): string {
    const own = this.areaOf(folder);
    return memo(this.hashes, own, () => {
      const roots = new Set([own, this.packageOf(folder)]);
      for (const root of roots) for (const other of this.areaAt(root).imported) roots.add(other);
      const barrels = [...roots].flatMap((root) => this.areaAt(root).barrels);
      return hashOf([...new Set(barrels)].sort());
    });
  }

  private areaAt(root: string): Area {
    return memo(this.areas, root, () => {
      const area: Area = { barrels: [], imported: new Set() };
      const options = { cwd: root, absolute: true, ignore: ['**/node_modules/**'] };
      const asked = new Set<string>();
      for (const file of globSync(`**/{.,}${SCRIPT_GLOB}`, options).sort()) {
        const text = textOf(file);
        const folder = path.dirname(file);
        const exported = mayBeBarrel(text) ? summaryOf(text, file).value.exported : undefined;
        if (exported) area.barrels.push(hashOf([file, ...exported]));

        for (const [, specifier = ''] of text.matchAll(SPECIFIER)) {
          const name = isRelative(specifier)
            ? path.resolve(folder, specifier)
            : `${this.packageOf(folder)}\0${specifier}`;
          const found = addNew(asked, name) ? this.resolveOutside(root, specifier, folder) : undefined;
          if (found !== undefined && isScript(found) && !isInPackage(found))
            area.imported.add(this.areaOf(path.dirname(found)));
        }
      }
      return area;
    });
  }

  /** Resolving is slow, so it is skipped for a relative path, or an alias like `@/a`, that stays in the area. */
  private resolveOutside(root: string, specifier: string, folder: string): string | undefined {
    const staysIn = (target: string): boolean =>
      path.normalize(target).startsWith(root + path.sep) && !target.includes(`${path.sep}.`, root.length);
    return orUndefined(() => {
      if (isRelative(specifier) && staysIn(path.resolve(folder, specifier))) return undefined;
      if (PATH_ALIAS.test(specifier) && mappedPaths(this.disk, folder, specifier).every(staysIn)) return undefined;
      return this.resolver.resolve(specifier, folder, 'import');
    });
  }

  /**
   * The root of a folder's area. With a package.json in `app`:
   *   app/src/parts          ->   app
   *   app/.generated/icons   ->   app/.generated
   */
  private areaOf(folder: string): string {
    const root = this.packageOf(folder);
    return path.join(root, UP_TO_LAST_DOT_FOLDER.exec(path.relative(root, folder))?.[0] ?? '');
  }

  private packageOf(folder: string): string {
    return memo(this.packages, folder, () => {
      if (fs.existsSync(path.join(folder, 'package.json'))) return folder;
      return path.dirname(folder) === folder ? process.cwd() : this.packageOf(path.dirname(folder));
    });
  }
}

/** Rules ignore a barrel that has an error. */
function exportedBy(plan: Plan): string[] {
  if (plan.errors.length > 0) return [];
  const { exports, stars } = recordOf(plan.script);
  return [exportsOf(plan, Infinity), ...exports.keys(), ...stars.map(({ specifier }) => specifier)];
}

/** A file that can't be read counts as empty. Whatever needs that file reports the error. */
const textOf = (file: string): string => unlessThrown(() => fs.readFileSync(file, 'utf8')) ?? '';
