// The modules that one plan has met.
import path from 'node:path';
import type { Script } from '../calls/script';
import { lazy, memo } from '../collections';
import { overLimit, unresolvedModule } from '../diagnostics/catalogue';
import type { Gap } from '../diagnostics/gaps';
import { attempt, Refusal, type Location } from '../diagnostics/problem';
import { thingOf, unknown, type Definition, type Frame, type Layout, type Value } from '../keys/value';
import type { Disk } from './disk';
import { esNamespace } from './es-module';
import { Linker } from './link';
import { NO_STARS, type Namespace, type Star } from './namespace';
import { contentAt, contentOf, scriptAt, type ModuleContent } from './read';
import { createResolve, type Resolve, type ResolveSettings } from './resolve';

const MOST_MODULES = 50_000;

export interface Module {
  file: string | undefined;
  format: ModuleContent['format'];
  namespace: Namespace;
}

/** The planner's view of a source file, which may hold macro calls that are not compiled yet. */
export interface Expander {
  frameOf(script: Script): Frame;
  exportAllStars(script: Script): Star[];
}

export class ModuleGraph {
  readonly linker: Linker;
  private readonly modules = new Map<string | undefined, Module | Refusal>();
  private readonly namespaceValues = new Map<Namespace, Value>();
  private readonly resolve: Resolve;
  private readonly entryFile: () => string | undefined;

  /** `entry` is the file being planned, whose text may differ from what is on disk. */
  constructor(
    private readonly entry: Script,
    private readonly folder: string,
    private readonly disk: Disk,
    settings: ResolveSettings,
    private readonly expander: Expander,
  ) {
    this.linker = new Linker({ file: entry.file });
    this.resolve = createResolve(disk, settings);
    this.entryFile = lazy(() => entry.file && disk.realPath(entry.file));
  }

  entryModule(): Module {
    return this.moduleAt(this.entryFile());
  }

  load(specifier: string, importer: Location): Module {
    const file = this.resolve(specifier, this.folderOf(importer.file));
    if (file === undefined) throw new Refusal(unresolvedModule(specifier, importer));
    return this.moduleAt(file);
  }

  /** For a module that the user's call doesn't name itself: a fault in it only matters if its names do. */
  dependency(specifier: string, importer: Location): Namespace {
    const module = attempt(() => this.load(specifier, importer));
    return module instanceof Refusal ? unread(brokenAt(importer, module)) : module.namespace;
  }

  /** The value of an import: one name, or without it the namespace object. */
  importedValue(specifier: string, name: string | undefined, importer: Location): Value {
    const value = attempt(() => {
      const namespace = this.dependency(specifier, importer);
      if (name === undefined) return this.valueOf(namespace, importer);
      const found = this.linker.find(namespace, name);
      if (found && !found.rival && !found.typeOnly) return found.key.value();
      return unknown(this.linker.limitsOf(namespace).gap ?? { reason: 'property', location: importer });
    });
    return value instanceof Refusal ? unknown(brokenAt(importer, value)) : value;
  }

  private valueOf(namespace: Namespace, location: Location): Value {
    const layout = (): Layout => {
      const keys = new Map<string, Definition[]>();
      for (const name of this.linker.namesOf(namespace)) {
        const found = this.linker.find(namespace, name);
        if (found && !found.rival && !found.typeOnly) keys.set(name, [found.key]);
      }
      const { gap, opening } = this.linker.limitsOf(namespace);
      return { keys, gap, opening };
    };
    return memo(this.namespaceValues, namespace, () => [thingOf('object', location, lazy(layout), { closed: true })]);
  }

  private folderOf(file: string | undefined): string {
    const real = file === this.entry.file ? this.entryFile() : file;
    return real === undefined ? this.folder : path.dirname(real);
  }

  private moduleAt(file: string | undefined): Module {
    const module = memo(this.modules, file, () => attempt(() => this.read(file)));
    if (module instanceof Refusal) throw module;
    return module;
  }

  private read(file: string | undefined): Module {
    if (this.modules.size >= MOST_MODULES) throw new Refusal(overLimit({ file: this.entry.file }, '50,000 modules'));
    const isEntry = file === undefined || file === this.entryFile();
    const content = isEntry ? contentOf(this.entry) : contentAt(this.disk, file);
    if (content.format !== 'module') {
      return { file, format: content.format, namespace: unread({ reason: 'foreign-file', location: { file } }) };
    }

    const script = (): Script => (isEntry ? this.entry : scriptAt(this.disk, file));
    const namespace = esNamespace(content.record, {
      file,
      frame: () => this.expander.frameOf(script()),
      dependency: (specifier, line) => this.dependency(specifier, { file, line }),
      identify: (specifier) => this.resolve(specifier, this.folderOf(file)) ?? specifier,
      importedValue: (specifier, name, location) => this.importedValue(specifier, name, location),
      macroStars: () => (content.callsExportAll ? this.expander.exportAllStars(script()) : []),
    });
    return { file, format: 'module', namespace };
  }
}

export const brokenAt = (location: Location, { problem }: Refusal): Gap => ({
  reason: 'broken-module',
  location,
  cause: problem,
});

export const unread = (gap: Gap): Namespace => ({ own: new Map(), stars: NO_STARS, gap });
