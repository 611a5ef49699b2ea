// The module graph of one plan: resolves, loads and links modules on demand.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { Script } from '../calls/script';
import { lazy, memo } from '../collections';
import { unresolvedModule } from '../diagnostics/catalogue';
import { relativeSpecifier } from '../diagnostics/diagnostic';
import type { Gap } from '../diagnostics/gaps';
import { attempt, CompileError, orUndefined, type Location } from '../diagnostics/problem';
import { builtInValue } from '../keys/built-ins/globals';
import { exportsOf } from '../keys/commonjs/exports';
import { fromTheTop, isDeep } from '../keys/model/budget';
import type { Frame, ImportedFunction, ModuleExport, Modules, Value } from '../keys/model/domain';
import { unknown, withImprecision } from '../keys/model/values';
import { memberOf } from '../keys/shape';
import { summarise } from '../keys/values/summaries';
import type { Disk } from './disk/disk';
import { jsonAt } from './disk/text';
import { checkDepth, checkModuleCount } from './limits';
import { asNodeImportsIt, importableNames, isCompiledEsModule, reexportedFiles } from './link/commonjs';
import { esModule, type Dependencies } from './link/es-module';
import { Linker } from './link/linker';
import { gapOfError, jsonValue, orUnknown, valueModule, type Module } from './link/module';
import { unknownNamespace, type Namespace, type Star } from './link/namespace';
import { contentAt, contentOf, scriptAt } from './read/content';
import { candidatesFor } from './read/type-search';
import { mayBeGlob, outputOf } from './resolve/glob';
import { modulesMatching } from './resolve/platforms';
import type { Resolver } from './resolve/resolver';
import { isRelative, type Purpose, type Target } from './resolve/rules';

/** What the graph needs from the planner, since an imported file may hold macro calls that are not compiled yet. */
interface Expander {
  frameOf(script: Script): Frame;
  exportAllStars(script: Script): Star[];
  /** Whether this graph was made by `isolatedGraph`. */
  isIsolated: boolean;
  /** A new graph that shares nothing with this one, so that its results can be cached for every plan. */
  isolatedGraph(): ModuleGraph;
}

export interface Match {
  specifier: string;
  module: Module;
  /** The file's relative path, when a glob found it. */
  globMatch?: string;
}

export class ModuleGraph implements Modules, Dependencies {
  readonly linker: Linker;
  readonly target: Target;
  private readonly disk: Disk;
  private readonly modules = new Map<string | undefined, Module | CompileError>();
  private isReadingBackwards = false;
  /** An isolated graph has none, or what it caches would depend on the file that asked first. */
  private readonly entryFile = lazy(() =>
    this.expander.isIsolated ? undefined : this.entry.file && this.disk.realPath(this.entry.file),
  );

  /** `entry` is the file being planned, whose text may differ from what is on disk. */
  constructor(
    private readonly entry: Script,
    private readonly folder: string,
    private readonly resolver: Resolver,
    private readonly expander: Expander,
  ) {
    this.linker = new Linker(entry.file);
    this.target = resolver.target;
    this.disk = resolver.disk;
  }

  entryModule(): Module {
    return this.moduleAt(this.entryFile());
  }

  load(specifier: string, importer: Location, purpose: Purpose): Module {
    const file = this.locate(specifier, importer, purpose);
    if (file === undefined) throw new CompileError(unresolvedModule(specifier, importer));
    return this.moduleAt(file);
  }

  /** The module that a specifier names, or those that a glob does. */
  loadAll(specifier: string, exclusions: readonly string[], importer: Location, purpose: Purpose): Match[] {
    const isGlob =
      mayBeGlob(specifier) && (specifier.includes('*') || this.locate(specifier, importer, purpose) === undefined);
    if (!isGlob) return [{ specifier, module: this.load(specifier, importer, purpose) }];

    const folder = this.folderOf(importer.file);
    const glob = { folder, pattern: specifier, exclusions };
    const matches = modulesMatching(this.resolver, glob, importer.file);
    if (matches.length === 0) throw new CompileError(unresolvedModule(specifier, importer));
    checkModuleCount(matches.length, importer.file);
    return matches.map((match) => {
      const globMatch = relativeSpecifier(folder, match.file);
      const module = this.moduleAt(this.disk.realPath(match.file));
      const loaded = this.target.loadsSources ? globMatch : outputOf(globMatch);
      return { specifier: match.specifier ?? loaded, module, globMatch };
    });
  }

  /** The value that `import { name } from specifier` binds. With no `name`, the value of `import * as`. */
  importedValue(specifier: string, name: string | undefined, importer: Location): Value {
    return orUnknown(importer, () => {
      const module = this.load(specifier, importer, 'import');
      if (name === undefined) return module.value();
      if (name === 'default' && module.format !== 'module') return this.defaultImportOf(module, importer);

      const value = this.exportOf(this.moduleAt(this.declarerOf(module.file, name)), name);
      if (value) return value;
      const { gap } = this.linker.imprecisionOf(module.namespace());
      return unknown(gap ?? { reason: 'property', location: importer });
    });
  }

  /** The cached summary of a function from an installed package. `undefined` if it has to be analysed at the call. */
  summaryOf({ specifier, name, member }: ImportedFunction, importer: Location): Gap[] | undefined {
    if (this.expander.isIsolated || isRelative(specifier) || isDeep()) return undefined;
    const file = orUndefined(() => this.locate(specifier, importer, 'import'));
    if (file === undefined || !this.disk.isInstalled(file)) return undefined;
    const key = `summary:${this.resolver.settingsKey}:${file}\0${name ?? '*'}\0${member ?? ''}`;
    return this.disk.remember(key, () =>
      fromTheTop(() => {
        const value = this.expander.isolatedGraph().importedValue(this.declarerOf(file, name), name, { file });
        return summarise(member === undefined ? value : memberOf(value, member));
      }),
    );
  }

  /** The file behind the stars of `file` that exports a name. A package's barrel is linked once for all its names. */
  private declarerOf<File extends string | undefined>(file: File, name = 'default'): File | string {
    if (file === undefined || name === 'default' || this.expander.isIsolated || !this.disk.isInstalled(file))
      return file;
    const content = orUndefined(() => contentAt(this.disk, file));
    if (content?.format !== 'module' || content.record.exports.has(name)) return file;
    const declarers = this.disk.remember(
      `declarers:${this.resolver.settingsKey}:${file}`,
      () => fromTheTop(() => orUndefined(() => this.expander.isolatedGraph().declarersBehind(file))),
      (found) => 4 * (found?.size ?? 0),
    );
    return declarers?.get(name) ?? file;
  }

  private declarersBehind(file: string): Map<string, string | undefined> {
    const barrel = this.moduleAt(file).namespace();
    const names = [...this.linker.namesOf(barrel)];
    const files = new Map<Namespace | undefined, string | undefined>();
    for (const module of this.modules.values()) {
      if (!(module instanceof CompileError) && module.format === 'module') files.set(module.namespace(), module.file);
    }
    return new Map(names.map((name) => [name, files.get(this.linker.soleDeclarerOf(barrel, name))]));
  }

  requiredValue(specifier: string, importer: Location, isOptional: boolean): Value {
    return orUnknown(importer, () =>
      isOptional && this.locate(specifier, importer, 'require') === undefined
        ? unknown({ reason: 'broken-module', location: importer })
        : this.load(specifier, importer, 'require').value(),
    );
  }

  /** The frame of a required file, if that is CommonJS. */
  requiredFrame(specifier: string, importer: Location): Frame | undefined {
    const module = orUndefined(() => this.load(specifier, importer, 'require'));
    if (module?.format !== 'commonjs' && module?.format !== 'module') return undefined;
    const script = orUndefined(() => this.scriptAt(module.file));
    return script?.format === 'commonjs' ? this.frameOf(script) : undefined;
  }

  typesOf(specifier: string, importer: Script): Frame | undefined {
    return orUndefined(() => {
      const file = this.resolver.resolve(specifier, this.folderOf(importer.file), 'types');
      return file === undefined ? undefined : this.frameOf(this.scriptAt(file));
    });
  }

  /** The files that may declare the type that `script` exports as `name`, nearest first. */
  typeExportersOf(script: Script, name: string): ModuleExport[] {
    const entry = { file: this.entryFile() ?? path.join(this.folder, 'input'), script: this.entry };
    const file = script.file === this.entry.file ? entry.file : (script.file ?? '');
    return candidatesFor(this.resolver, { file, name }, entry).flatMap((found) => {
      const source = found.file === entry.file ? this.entry : orUndefined(() => this.scriptAt(found.file));
      return source ? { frame: this.frameOf(source), name: found.name } : [];
    });
  }

  frameOf(script: Script): Frame {
    return this.expander.frameOf(script);
  }

  namespaceOf(specifier: string, importer: Location): Namespace {
    const module = attempt(() => this.load(specifier, importer, 'import'));
    if (module instanceof CompileError) return unknownNamespace(gapOfError(importer, module));
    return this.nodeLinksImports() ? asNodeImportsIt(module) : module.namespace();
  }

  locate(specifier: string, importer: Location, purpose: Purpose): string | undefined {
    const builtin = isBuiltin(specifier) ? specifier.replace(/^(node:)?/, 'node:') : undefined;
    // A bundle for the browser may have a package in place of one of Node's modules.
    if (builtin && (builtin === specifier || !this.target.mainFields.includes('browser'))) return builtin;
    return this.resolver.resolve(specifier, this.folderOf(importer.file), purpose) ?? builtin;
  }

  private nodeLinksImports(): boolean {
    return !this.target.isBundler && !this.target.importsBecomeRequires;
  }

  private exportOf(module: Module, name: string): Value | undefined {
    const found = this.linker.find(module.namespace(), name);
    // Following each re-export shows what each module does with the value, but a long chain is skipped to its end.
    const origin = isDeep() ? this.linker.originsOf(module.namespace(), name)[0] : undefined;
    if (!found || found.conflict || found.typeOnly) return undefined;
    return (origin ?? found).key.value();
  }

  /** The default import of a module that is not an ES module. For JSON or hand-written CommonJS, that is all of it. */
  private defaultImportOf(module: Module, importer: Location): Value {
    if (!isCompiledEsModule(module)) return module.value();
    // For compiled CommonJS it is `exports.default` under a bundler or Babel, and `exports` in Node.
    const value = this.exportOf(module, 'default');
    if (value && !this.nodeLinksImports()) return value;
    const gap: Gap = { reason: 'interop', location: importer };
    return withImprecision([...(value ?? []), ...module.value()], () => ({ gap }));
  }

  private folderOf(file: string | undefined): string {
    const real = file === this.entry.file ? this.entryFile() : file;
    return real === undefined ? this.folder : path.dirname(real);
  }

  private scriptAt(file: string | undefined): Script {
    return file === undefined || file === this.entryFile() ? this.entry : scriptAt(this.disk, file);
  }

  private moduleAt(file: string | undefined): Module {
    const module = memo(this.modules, file, () => attempt(() => this.read(file)));
    if (module instanceof CompileError) throw module;
    return module;
  }

  private read(file: string | undefined): Module {
    checkModuleCount(this.modules.size + 1, this.entry.file);
    if (file?.startsWith('node:')) return valueModule(file, 'builtin', () => builtInValue(file, require(file)));
    const content =
      file === undefined || file === this.entryFile() ? contentOf(this.entry) : contentAt(this.disk, file);
    const frame = (): Frame => this.frameOf(this.scriptAt(file));
    if (content.format === 'module') {
      const macroStars = content.callsExportAll ? () => this.expander.exportAllStars(this.scriptAt(file)) : undefined;
      return esModule(content.record, { file, frame, macroStars, graph: this });
    }

    const location = { file };
    const name = file ?? '';
    switch (content.format) {
      case 'commonjs':
        return {
          ...valueModule(name, 'commonjs', () => this.commonJsValue(name, frame)),
          importable: lazy(() => importableNames(this.resolver, name)),
        };
      case 'json': {
        const data = jsonAt(this.disk, name);
        return { ...valueModule(name, 'json', () => jsonValue(data, location)), importable: () => new Set() };
      }
      case 'foreign':
        return valueModule(name, 'foreign', () => unknown({ reason: 'foreign-file', location }));
    }
  }

  private commonJsValue(file: string, frame: () => Frame): Value {
    // A long chain of re-exports is read from its far end: each module finds the next cached, so the stack stays low.
    if (isDeep() && !this.isReadingBackwards) {
      this.isReadingBackwards = true;
      try {
        const chain = [...reexportedFiles(this.resolver, file)].slice(1);
        checkDepth(chain.length, file);
        for (const other of chain.reverse()) attempt(() => this.moduleAt(other).namespace());
      } finally {
        this.isReadingBackwards = false;
      }
    }
    return exportsOf(frame());
  }
}
