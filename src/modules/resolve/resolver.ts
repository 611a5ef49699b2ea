import path from 'node:path';
import type * as EnhancedResolve from 'enhanced-resolve';
import { memo } from '../../collections';
import { Refusal } from '../../diagnostics/problem';
import { isDeclarationFile, isTypeScriptFile } from '../../syntax/parse';
import type { Disk } from '../disk/disk';
import { manifestAt } from '../disk/json';
import { plainlyNamedFile, type Rules } from './shortcut';
import { mappedPaths } from './tsconfig';

/** How the host finds modules. */
export interface Target {
  /** Apart from `import` and `require`. */
  conditions: readonly string[];
  mainFields: readonly string[];
  importsBecomeRequires: boolean;
  isBundler: boolean;
  /** It loads `a.ts` itself, not an `a.js` that was written from it. */
  loadsSources: boolean;
}

export type Purpose = 'import' | 'require' | 'types';

const SCRIPT_EXTENSIONS = ['.js', '.mjs', '.cjs', '.jsx'];
const TYPED_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts'];

/** TypeScript files are imported by the name of their output. */
const SOURCES_OF = { '.js': ['.ts', '.tsx'], '.jsx': ['.tsx'], '.mjs': ['.mts'], '.cjs': ['.cts'] };

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

export class Resolver {
  private readonly libraries = new Map<Purpose, EnhancedResolve.Resolver>();
  readonly settingsKey: string;
  private fault: Refusal | undefined;

  /** The targets of `alias` are absolute paths or package names. */
  constructor(
    private readonly disk: Disk,
    readonly target: Target,
    private readonly alias: Readonly<Record<string, string>>,
  ) {
    this.settingsKey = JSON.stringify([target, alias]);
  }

  /** The real path of the file that a specifier names, seen from a folder. */
  resolve(specifier: string, folder: string, purpose: Purpose): string | undefined {
    return this.disk.remember(`resolve:${this.settingsKey}:${purpose}:${folder}\0${specifier}`, () => {
      const found =
        purpose === 'types' ? this.findTypes(specifier, folder) : this.findModule(specifier, folder, purpose);
      return found && this.disk.realPath(found);
    });
  }

  private findModule(specifier: string, folder: string, purpose: Purpose): string | undefined {
    const plain = path.resolve(folder, specifier);
    const mayBeSwapped = this.target.mainFields.includes('browser') && folder.includes('node_modules');
    if (isRelative(specifier) && !mayBeSwapped && this.disk.kindOf(plain) === 'file') return plain;
    const found = this.find(specifier, folder, this.target.importsBecomeRequires ? 'require' : purpose);
    if (found) return found;
    const types = this.find(specifier, folder, 'types');
    return types && isDeclarationFile(types) ? types : undefined;
  }

  private findTypes(specifier: string, folder: string): string | undefined {
    const found = this.find(specifier, folder, 'types');
    // An `exports` map may name only the script, whose declarations then lie beside it.
    const beside = found?.replace(/\.([cm]?)js$/, '.d.$1ts');
    const own = beside && this.disk.kindOf(beside) === 'file' ? beside : found;
    if (isRelative(specifier) || (own && isTypeScriptFile(own))) return own;
    return this.find(`@types/${specifier.replace(/^@([^/]+)\//, '$1__')}`, folder, 'types');
  }

  private find(specifier: string, folder: string, purpose: Purpose): string | undefined {
    const isAliased = Object.keys(this.alias).some(
      (prefix) => specifier === prefix || specifier.startsWith(`${prefix}/`),
    );
    const isBare = !isAliased && !isRelative(specifier) && !path.isAbsolute(specifier);
    for (const request of [...(isBare ? mappedPaths(this.disk, folder, specifier) : []), specifier]) {
      const plain =
        isBare && purpose !== 'types'
          ? plainlyNamedFile(this.disk, folder, request, this.rulesFor(purpose))
          : undefined;
      if (plain) return plain;
      const library = memo(this.libraries, purpose, () => this.createLibrary(purpose));
      this.fault = undefined;
      try {
        const found = library.resolveSync({}, folder, request);
        // `paths` often gives a package its types, and then the host still loads the package.
        if (found && purpose !== 'types' && request !== specifier && isDeclarationFile(found)) continue;
        // A query or a fragment is for the bundler, and is no part of the file's name.
        if (found) return found.replace(/(?<!\0)[?#].*$/s, '').replaceAll('\0', '');
      } catch {
        this.rethrowFault();
      }
    }
    return undefined;
  }

  private rethrowFault(): void {
    if (this.fault) throw this.fault;
  }

  private rulesFor(purpose: Purpose): Rules {
    const { conditions, mainFields } = this.target;
    if (purpose === 'types') {
      return {
        aliasFields: [],
        conditionNames: ['types', 'import', 'require', ...conditions],
        mainFields: ['types', 'typings', 'main'],
        extensions: [...TYPED_EXTENSIONS, '.d.ts', ...SCRIPT_EXTENSIONS],
      };
    }
    return {
      aliasFields: mainFields.includes('browser') ? ['browser'] : [],
      conditionNames: [purpose, ...conditions],
      mainFields: [...mainFields],
      extensions: [...SCRIPT_EXTENSIONS, ...TYPED_EXTENSIONS, '.json', '.node'],
    };
  }

  private createLibrary(purpose: Purpose): EnhancedResolve.Resolver {
    const { ResolverFactory } = require('enhanced-resolve') as typeof EnhancedResolve;
    const isTypes = purpose === 'types';
    const aliasesOf = (output: string, sources: string[]): string[] =>
      isTypes
        ? [...sources, `.d${sources[0] ?? ''}`, output]
        : [output, ...sources, ...(output === '.js' ? ['.jsx'] : [])];
    return ResolverFactory.createResolver({
      fileSystem: this.fileSystem(),
      useSyncFileSystemCalls: true,
      symlinks: false,
      alias: { ...this.alias },
      ...this.rulesFor(purpose),
      extensionAlias: {
        ...Object.fromEntries(
          Object.entries(SOURCES_OF).map(([output, sources]) => [output, aliasesOf(output, sources)]),
        ),
        // Declarations keep the specifiers of the source that they were made from.
        ...(isTypes && Object.fromEntries(['.ts', '.mts', '.cts'].map((source) => [source, [source, `.d${source}`]]))),
      },
    });
  }

  private fileSystem(): EnhancedResolve.FileSystem {
    const { disk } = this;
    function existing(file: string): string {
      if (disk.kindOf(file) === 'missing') throw Object.assign(new Error(file), { code: 'ENOENT' });
      return file;
    }
    const fileSystem = {
      statSync(file: string) {
        const kind = disk.kindOf(existing(file));
        return { isFile: () => kind === 'file', isDirectory: () => kind === 'folder' };
      },
      readFileSync: (file: string) => disk.read(existing(file)),
      readJsonSync: (file: string) => {
        try {
          return manifestAt(disk, existing(file));
        } catch (error) {
          // The library would wrap it, and it would read as "not found".
          if (error instanceof Refusal) this.fault = error;
          throw error;
        }
      },
    };
    return fileSystem as unknown as EnhancedResolve.FileSystem;
  }
}
