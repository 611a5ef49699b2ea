// Resolves specifiers to files, by the short cut where it applies and otherwise with enhanced-resolve.
import path from 'node:path';
import type * as EnhancedResolve from 'enhanced-resolve';
import { memo } from '../../collections';
import { CompileError } from '../../diagnostics/problem';
import { isDeclarationFile, isTypeScriptFile } from '../../syntax/file-names';
import type { Disk } from '../disk/disk';
import { manifestAt } from '../disk/text';
import { aliasFieldsOf, isRelative, rulesFor, withoutQuery, type Purpose, type Rules, type Target } from './rules';
import { plainlyNamedFile } from './shortcut';
import { mappedPaths, pathsInOtherRoots } from './tsconfig';

/** Made once, since a new error for each path that is tried would take most of the library's time. */
const NO_SUCH_FILE = Object.assign(new Error('no such file'), { code: 'ENOENT' });

export interface Resolver {
  readonly disk: Disk;
  readonly target: Target;
  /** Equal for two resolvers that give the same answers. */
  readonly settingsKey: string;
  /** The real path of the file that a specifier names, seen from a folder. */
  resolve(specifier: string, folder: string, purpose: Purpose): string | undefined;
}

/** A short key for each set of settings, since it is hashed with every specifier. */
const settingsKeys = new Map<string, string>();

/** Finds modules by what a `Target` says of the host, and by the project's tsconfig. */
export class RuleResolver implements Resolver {
  private readonly rules = new Map<Purpose, Rules>();
  private readonly libraries = new Map<Rules, EnhancedResolve.Resolver>();
  readonly settingsKey: string;
  private manifestError: CompileError | undefined;

  /** The targets of `alias` are absolute paths or package names. */
  constructor(
    readonly disk: Disk,
    readonly target: Target,
    private readonly alias: Readonly<Record<string, string>>,
  ) {
    this.settingsKey = memo(settingsKeys, JSON.stringify([target, alias]), () => String(settingsKeys.size));
  }

  resolve(specifier: string, folder: string, purpose: Purpose): string | undefined {
    return this.disk.remember(`resolve:${this.settingsKey}:${purpose}:${folder}\0${specifier}`, () => {
      const found =
        purpose === 'types' ? this.findTypes(specifier, folder) : this.findModule(specifier, folder, purpose);
      return found && this.disk.realPath(found);
    });
  }

  private findModule(specifier: string, folder: string, purpose: Purpose): string | undefined {
    const plain = path.resolve(folder, specifier);
    const mayBeRemapped = aliasFieldsOf(this.target.mainFields).length > 0 && folder.includes('node_modules');
    if (isRelative(specifier) && !mayBeRemapped && this.disk.kindOf(plain) === 'file') return plain;
    const found = this.find(specifier, folder, this.target.importsBecomeRequires ? 'require' : purpose);
    if (found) return found;
    // A module may be only a declaration file: './ids' -> ./ids.d.ts
    const types = this.find(specifier, folder, 'types');
    return types && isDeclarationFile(types) ? types : undefined;
  }

  private findTypes(specifier: string, folder: string): string | undefined {
    const found = this.find(specifier, folder, 'types');
    // An `exports` map may name only the script, whose declarations then lie beside it.
    const beside = found?.replace(/\.([cm]?)js$/, '.d.$1ts');
    const own = beside && this.disk.kindOf(beside) === 'file' ? beside : found;
    if (isRelative(specifier) || (own && isTypeScriptFile(own))) return own;
    // '@scope/kit' -> '@types/scope__kit'
    return this.find(`@types/${specifier.replace(/^@([^/]+)\//, '$1__')}`, folder, 'types');
  }

  private find(specifier: string, folder: string, purpose: Purpose): string | undefined {
    const prefixes = Object.keys(this.alias);
    const isAliased = prefixes.some((prefix) => specifier === prefix || specifier.startsWith(`${prefix}/`));
    // An alias of an absolute path applies to any specifier that resolves there, which only the library can tell.
    const isPlain = !isAliased && !prefixes.some((prefix) => path.isAbsolute(prefix));
    const rules = memo(this.rules, purpose, () => rulesFor(this.target, purpose));
    for (const request of this.requestsFor(specifier, folder, isAliased)) {
      const named = isPlain ? plainlyNamedFile(this.disk, folder, request, rules) : undefined;
      const found = named ?? this.askLibrary(request, folder, rules);
      // `paths` often gives a package its types, and then the host still loads the package.
      if (found && (purpose === 'types' || request === specifier || !isDeclarationFile(found))) return found;
    }
    return undefined;
  }

  /** The requests to try, in TypeScript's order. A generator, so that a relative path that exists reads no tsconfig. */
  private *requestsFor(specifier: string, folder: string, isAliased: boolean): Generator<string> {
    const isBare = !isAliased && !isRelative(specifier) && !path.isAbsolute(specifier);
    if (isBare) yield* mappedPaths(this.disk, folder, specifier);
    yield specifier;
    if (isRelative(specifier)) yield* pathsInOtherRoots(this.disk, folder, specifier);
  }

  private askLibrary(request: string, folder: string, rules: Rules): string | undefined {
    const library = memo(this.libraries, rules, () => this.createLibrary(rules));
    try {
      const found = library.resolveSync({}, folder, request);
      return found ? withoutQuery(found) : undefined;
    } catch {
      if (this.manifestError) throw this.manifestError;
      return undefined;
    } finally {
      this.manifestError = undefined;
    }
  }

  private createLibrary(rules: Rules): EnhancedResolve.Resolver {
    const { ResolverFactory } = require('enhanced-resolve') as typeof EnhancedResolve;
    return ResolverFactory.createResolver({
      fileSystem: this.fileSystem(),
      useSyncFileSystemCalls: true,
      symlinks: false,
      alias: { ...this.alias },
      ...rules,
    });
  }

  private fileSystem(): EnhancedResolve.FileSystem {
    const { disk } = this;
    function existing(file: string): string {
      if (disk.kindOf(file) === 'missing') throw NO_SUCH_FILE;
      return file;
    }
    // The library reads only package.json files, and takes those through `readJsonSync` where there is one.
    const fileSystem = {
      statSync(file: string) {
        const kind = disk.kindOf(existing(file));
        return { isFile: () => kind === 'file', isDirectory: () => kind === 'folder' };
      },
      readJsonSync: (file: string) => {
        try {
          return manifestAt(disk, existing(file));
        } catch (error) {
          // The library would wrap this error, and it would then read as "not found".
          if (error instanceof CompileError) this.manifestError = error;
          throw error;
        }
      },
    };
    return fileSystem as unknown as EnhancedResolve.FileSystem;
  }
}
