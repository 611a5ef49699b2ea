// Finds out how a project writes its relative imports, from its existing imports and its configs.
import path from 'node:path';
import { createFilesMatcher, parseTsconfig, type TsConfigJson, type TsConfigResult } from 'get-tsconfig';
import { modulesOf } from '../../compiler/calls/call';
import type { Script } from '../../compiler/calls/script';
import { memo, unlessThrown } from '../../compiler/collections';
import { orUndefined } from '../../compiler/diagnostics/problem';
import type { Disk } from '../../compiler/modules/disk/disk';
import { manifestAt } from '../../compiler/modules/disk/text';
import { scriptAt } from '../../compiler/modules/read/content';
import type { Resolver } from '../../compiler/modules/resolve/resolver';
import { isRelative } from '../../compiler/modules/resolve/rules';
import { pathsUpFrom } from '../../compiler/paths';
import {
  formatByExtension,
  isDeclarationFile,
  isScript,
  isTypeScriptFile,
  JAVASCRIPT_EXTENSIONS,
} from '../../compiler/syntax/file-names';
import { isTypeKind, stringOf } from '../../compiler/syntax/nodes';
import { isToolFolder } from '../files';

/** How an import of `a.ts` ends: `./a`, `./a.js` or `./a.ts`. */
export type Ending = 'none' | 'output' | 'source';

/** One import, as the project wrote it. */
export interface Example {
  /** The real path of the imported file. */
  file: string;
  ending: Ending;
  /** True for `./a` as an import of `a/index.ts`. */
  namesFolder: boolean;
}

/** Enough files to show a convention, and few enough to parse quickly. */
const MAX_NEIGHBOURS = 200;

/** The extension, with `.tsx` counted as `.ts`. Files of one kind follow the same resolution rules. */
export const fileKindOf = (file: string): string => path.extname(file).replace('.tsx', '.ts');

export class Conventions {
  readonly disk: Disk;
  private readonly examples = new Map<string, Example[]>();
  private readonly filesByFolder = new Map<string, string[]>();
  private readonly tsconfigLookups = new Map<string, ReturnType<typeof tsconfigsIn>>();
  private readonly tsconfigs = new Map<string, Tsconfig | undefined>();

  constructor(private readonly resolver: Resolver) {
    this.disk = resolver.disk;
  }

  /** The nearest imports that pass `test`: the importer's own, else those in files of its kind, else in any script. */
  examplesFor(importer: string, test: (example: Example) => boolean): Example[] {
    for (const files of this.neighboursOf(importer)) {
      const found = files.flatMap((file) => this.examplesIn(file)).filter(test);
      if (found.length > 0) return found;
    }
    return [];
  }

  /**
   * Whether an import without an extension is sure to resolve from a file. Such imports in other files prove nothing:
   * a script that Node runs may sit beside code that is bundled.
   */
  mayOmitExtension(importer: string): boolean {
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
    const format = formatByExtension(file);
    if (format) return format === 'module';
    const manifest = this.nearest(file, 'package.json');
    return manifest !== undefined && orUndefined(() => manifestAt(this.disk, manifest))?.type === 'module';
  }

  private tsconfigFor(file: string): Tsconfig | undefined {
    return memo(this.tsconfigs, file, () => {
      const config = this.nearest(file, 'tsconfig.json') ?? this.nearest(file, 'jsconfig.json');
      return config === undefined ? undefined : memo(this.tsconfigLookups, config, () => tsconfigsIn(config))(file);
    });
  }

  private nearest(file: string, name: string): string | undefined {
    return pathsUpFrom(path.dirname(file), name).find((each) => this.disk.kindOf(each) === 'file');
  }

  /** Groups of files, nearest first: the importer, then each folder and its subfolders up to the package's root. */
  private *neighboursOf(importer: string): Generator<string[]> {
    const manifest = this.nearest(importer, 'package.json') ?? this.nearest(importer, 'tsconfig.json');
    yield [importer];
    for (const kind of [fileKindOf(importer), undefined]) {
      let folder = importer;
      while (folder !== path.dirname(manifest ?? importer)) {
        folder = path.dirname(folder);
        const files = this.filesUnder(folder, kind);
        yield files.filter((file) => path.dirname(file) === folder);
        yield files;
      }
    }
  }

  /** Shallowest first, and none from another package. */
  private filesUnder(root: string, kind: string | undefined): string[] {
    return memo(this.filesByFolder, `${kind ?? ''}\0${root}`, () => {
      const isWanted = (file: string): boolean =>
        isScript(file) && !isDeclarationFile(file) && (kind === undefined || kind === fileKindOf(file));
      const files: string[] = [];
      const folders = [root];
      for (const folder of folders) {
        if (files.length >= MAX_NEIGHBOURS) break;
        if (folder !== root && this.disk.kindOf(path.join(folder, 'package.json')) === 'file') continue;
        for (const entry of unlessThrown(() => this.disk.list(folder)) ?? []) {
          const file = path.join(folder, entry.name);
          if (entry.isDirectory() && !isToolFolder(entry.name)) folders.push(file);
          else if (entry.isFile() && isWanted(file)) files.push(file);
        }
      }
      return files.slice(0, MAX_NEIGHBOURS);
    });
  }

  private examplesIn(importer: string): Example[] {
    return memo(this.examples, importer, () => {
      const script = orUndefined(() => scriptAt(this.disk, importer));
      if (!script) return [];
      return specifiersIn(script)
        .filter(isRelative)
        .flatMap((specifier) => {
          const file = orUndefined(() => this.resolver.resolve(specifier, path.dirname(importer), 'import'));
          return file !== undefined && !isDeclarationFile(file) ? exampleOf(specifier, file) : [];
        });
    });
  }
}

/**
 * The specifiers that are resolved at run time, so not those of type imports. `require` counts only in CommonJS,
 * since it follows other rules than an ES module's imports.
 */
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

/**
 * For the file `a/index.ts`:
 *   './a'            -> ending 'none', namesFolder
 *   './a/index.js'   -> ending 'output'
 *   './a/index.ts'   -> ending 'source'
 */
function exampleOf(specifier: string, file: string): Example {
  const namesFolder = path.parse(file).name === 'index' && !/\/index(\.\w+)?$/.test(specifier);
  const written = path.posix.extname(specifier);
  if (written === path.extname(file)) return { file, ending: 'source', namesFolder };
  const isOutput = isTypeScriptFile(file) && JAVASCRIPT_EXTENSIONS.includes(written);
  return { file, ending: isOutput ? 'output' : 'none', namesFolder };
}

export type CompilerOptions = TsConfigJson.CompilerOptions;

interface Tsconfig {
  options: CompilerOptions;
  /** False if no config includes the file. The options are then those of the project around it. */
  includesFile: boolean;
}

/** Gives each file's config. A root often only references other configs, which hold the real settings. */
function tsconfigsIn(root: string): (file: string) => Tsconfig | undefined {
  const own = read(root);
  const referenced = (own?.config.references ?? []).flatMap((reference) => {
    const named = path.resolve(path.dirname(root), reference.path);
    return read(named.endsWith('.json') ? named : path.join(named, 'tsconfig.json')) ?? [];
  });
  return (file) => {
    const owner = [...(own ? [own] : []), ...referenced].find((config) => createFilesMatcher(config)(file));
    const applied = owner ?? referenced[0] ?? own;
    return applied && { options: applied.config.compilerOptions ?? {}, includesFile: owner !== undefined };
  };
}

/** The compiler itself reports a broken config. */
const read = (file: string): TsConfigResult | undefined =>
  unlessThrown(() => ({ path: file, config: parseTsconfig(file) }));
