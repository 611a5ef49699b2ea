// How a project writes its relative imports: what its files do, and else what its configs ask for.
import path from 'node:path';
import { modulesOf } from '../../calls/call';
import type { Script } from '../../calls/script';
import { memo } from '../../collections';
import { attempt, CompileError } from '../../diagnostics/problem';
import type { Disk } from '../../modules/disk/disk';
import { manifestAt } from '../../modules/disk/json';
import { scriptAt } from '../../modules/read/content';
import type { Resolver } from '../../modules/resolve/resolver';
import { isRelative } from '../../modules/resolve/rules';
import { isTypeKind, stringOf } from '../../syntax/nodes';
import { isDeclarationFile, isScript, isTypeScriptFile } from '../../syntax/parse';
import { isToolFolder } from '../files';
import { pathsUpFrom } from '../paths';
import { tsconfigsIn, type CompilerOptions, type Tsconfig } from './tsconfig';

/** For `a.ts`: `./a`, `./a.js` or `./a.ts`. */
export type Ending = 'none' | 'output' | 'source';

/** One import, as the project wrote it. */
export interface Example {
  /** The real path. */
  file: string;
  ending: Ending;
  /** `./a` for `a/index.ts`. */
  namesFolder: boolean;
}

/** Enough to show a habit, and few enough to parse in a moment. */
const MOST_NEIGHBOURS = 200;

/** Files of one kind are found, and find others, by the same rules. */
export const kindOf = (file: string): string => path.extname(file).replace('.tsx', '.ts');

export class Conventions {
  private readonly examples = new Map<string, Example[]>();
  private readonly rings = new Map<string, string[]>();
  private readonly roots = new Map<string, ReturnType<typeof tsconfigsIn>>();
  private readonly tsconfigs = new Map<string, Tsconfig | undefined>();

  constructor(
    private readonly disk: Disk,
    private readonly resolver: Resolver,
  ) {}

  /** The nearest imports that pass a test: the file's own, those of its kind of file, and then those of any script. */
  examplesFor(importer: string, test: (example: Example) => boolean): Example[] {
    for (const files of this.neighboursOf(importer)) {
      const found = files.flatMap((file) => this.examplesIn(file)).filter(test);
      if (found.length > 0) return found;
    }
    return [];
  }

  /**
   * Whether a path without its extension is sure to be found from a file. That others get away with one proves nothing:
   * a script that Node runs may stand beside code that is bundled.
   */
  findsShortPaths(importer: string): boolean {
    if (this.examplesIn(importer).some(({ ending }) => ending === 'none')) return true;
    return (
      isTypeScriptFile(importer) && (!this.isEsModule(importer) || this.tsconfigFor(importer)?.includesFile === true)
    );
  }

  compilerOptionsFor(file: string): CompilerOptions | undefined {
    return this.tsconfigFor(file)?.options;
  }

  /** Whether Node would load a file, or its output, as an ES module. */
  isEsModule(file: string): boolean {
    if (/\.[cm][jt]s$/.test(file)) return /\.m[jt]s$/.test(file);
    const manifest = this.nearest(file, 'package.json');
    const read = manifest === undefined ? undefined : attempt(() => manifestAt(this.disk, manifest));
    return !(read instanceof CompileError) && read?.type === 'module';
  }

  private tsconfigFor(file: string): Tsconfig | undefined {
    return memo(this.tsconfigs, file, () => {
      const config = this.nearest(file, 'tsconfig.json') ?? this.nearest(file, 'jsconfig.json');
      return config === undefined ? undefined : memo(this.roots, config, () => tsconfigsIn(config))(file);
    });
  }

  private nearest(file: string, name: string): string | undefined {
    return pathsUpFrom(path.dirname(file), name).find((each) => this.disk.kindOf(each) === 'file');
  }

  /** In ever wider rings, as far as the root of the package. */
  private *neighboursOf(importer: string): Generator<string[]> {
    const manifest = this.nearest(importer, 'package.json') ?? this.nearest(importer, 'tsconfig.json');
    yield [importer];
    for (const kind of [kindOf(importer), undefined]) {
      for (let folder = importer; folder !== path.dirname(manifest ?? importer);) {
        folder = path.dirname(folder);
        const files = this.filesUnder(folder, kind);
        yield files.filter((file) => path.dirname(file) === folder);
        yield files;
      }
    }
  }

  /** Shallowest first, and none from another package. */
  private filesUnder(top: string, kind: string | undefined): string[] {
    return memo(this.rings, `${kind ?? ''}\0${top}`, () => {
      const isWanted = (file: string): boolean =>
        isScript(file) && !isDeclarationFile(file) && (kind ?? kindOf(file)) === kindOf(file);
      const files: string[] = [];
      const folders = [top];
      for (const folder of folders) {
        if (files.length >= MOST_NEIGHBOURS) break;
        if (folder !== top && this.disk.kindOf(path.join(folder, 'package.json')) === 'file') continue;
        for (const entry of this.entriesOf(folder)) {
          const file = path.join(folder, entry.name);
          if (entry.isDirectory() && !isToolFolder(entry.name)) folders.push(file);
          else if (entry.isFile() && isWanted(file)) files.push(file);
        }
      }
      return files.slice(0, MOST_NEIGHBOURS);
    });
  }

  private entriesOf(folder: string): ReturnType<Disk['list']> {
    try {
      return this.disk.list(folder);
    } catch {
      return [];
    }
  }

  private examplesIn(importer: string): Example[] {
    return memo(this.examples, importer, () => {
      const script = attempt(() => scriptAt(this.disk, importer));
      return (script instanceof CompileError ? [] : specifiersIn(script)).filter(isRelative).flatMap((specifier) => {
        const file = attempt(() => this.resolver.resolve(specifier, path.dirname(importer), 'import'));
        return typeof file === 'string' && !isDeclarationFile(file) ? exampleOf(specifier, file) : [];
      });
    });
  }
}

/** Those that a host has to resolve, which is not so of a type's. `require` has its own rules in an ES module. */
function specifiersIn({ syntax, calls, format }: Script): string[] {
  const required = (format === 'commonjs' ? syntax.freeReferences('require') : []).map(({ node }) => {
    const call = syntax.parentOf(node);
    return call?.type === 'CallExpression' ? stringOf(call.arguments[0]) : undefined;
  });
  const imported = syntax.program.body.map((statement) =>
    'source' in statement && !isTypeKind(statement) ? statement.source?.value : undefined,
  );
  const named = calls.flatMap(({ sources }) => sources.flatMap(modulesOf)).map(({ specifier }) => specifier);
  return [...required, ...imported, ...named].filter((specifier) => specifier !== undefined);
}

function exampleOf(specifier: string, file: string): Example {
  const written = path.posix.extname(specifier);
  const isOutput = isTypeScriptFile(file) && /^\.[cm]?jsx?$/.test(written);
  return {
    file,
    ending: written === path.extname(file) ? 'source' : isOutput ? 'output' : 'none',
    namesFolder: path.parse(file).name === 'index' && !/\/index(\.\w+)?$/.test(specifier),
  };
}
