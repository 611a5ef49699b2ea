// Expansions are kept from one run to the next, since making them costs several times what TypeScript 7's check does.
// Only a file that the macro has nothing to say about is kept. No result of the compiler's is.
import fs from 'node:fs';
import path from 'node:path';
import { memo } from '../../collections';
import { ABSENT, hashOf, isSettled, stampOnDisk } from '../../integrations/freshness';
import type { StarQuestion } from '../../integrations/typescript/types/facts';
import type { View } from '../../integrations/typescript/view';
import { isInPackage } from '../../modules/disk/installed';
import { stat } from '../../modules/disk/snapshot';
import { pathsUpFrom } from '../paths';

export interface Expansion {
  code: string;
  questions: StarQuestion[];
}

interface Stored {
  /** Of the code that wrote it. */
  version: string;
  stamps: [path: string, stamp: string][];
  /** Each names its inputs by their indexes in `stamps`. */
  expansions: [file: string, Expansion & { inputs: number[] }][];
  /** A plan's inputs have only the package.json of an installed package. These are the files that were read there, and their folders. */
  installed: number[];
}

/** What such a file gives may depend on anything. */
const CONFIG_SCRIPT = /babel-plugin-macros(rc|\.config)\.js$/;

export class ExpansionCache {
  private readonly file: string | undefined;
  private readonly version = hashOf([process.version, __filename, stampOnDisk(__filename)]);
  private readonly startedAt = Date.now();
  private readonly stamps = new Map<string, string>();
  private readonly expansions = new Map<string, Expansion & { inputs: string[] }>();
  private readonly installed = new Set<string>();

  /** It lives in the nearest `node_modules`. Without one, nothing is kept. */
  constructor(configs: string[]) {
    const modules = modulesAbove(configs[0] ?? '').find((folder) => fs.existsSync(folder));
    this.file = modules && path.join(modules, '.cache', 'destructure.macro', `check-${hashOf(configs)}.json`);
    try {
      if (this.file) this.load(JSON.parse(fs.readFileSync(this.file, 'utf8')) as Stored);
    } catch {
      // It is missing or damaged, and will be written anew.
      this.expansions.clear();
    }
  }

  get(file: string): Expansion | undefined {
    return this.expansions.get(file);
  }

  forget(file: string): void {
    this.expansions.delete(file);
  }

  /** Takes note of a file that a plan is about to read. */
  noteRead(file: string): void {
    // A new file beside it could be found in its place.
    if (isInPackage(path.dirname(file))) this.installed.add(file).add(path.dirname(file));
  }

  /** `views` are those that this run has made. */
  save(views: ReadonlyMap<string, View>): void {
    const isSound = (input: string): boolean =>
      isSettled(this.stampOf(input), this.startedAt) && !(CONFIG_SCRIPT.test(input) && this.stampOf(input) !== ABSENT);
    const { size } = this.expansions;
    for (const [file, view] of views) {
      const { files, folders, missing } = view.plan.reads();
      const present = [file, ...files, ...folders];
      const inputs = [...present, ...missing, ...modulesAbove(file)];
      if (present.some((input) => this.stampOf(input) === ABSENT)) continue;
      if (view.plan.errors.length + view.plan.warnings.length + view.unbound.size === 0 && inputs.every(isSound))
        this.expansions.set(file, { code: view.code, questions: view.questions(), inputs });
    }
    if (this.file && this.expansions.size > size && [...this.installed].every(isSound)) write(this.file, this.stored());
  }

  private load({ version, stamps, expansions, installed }: Stored): void {
    const unchanged = stamps.map(([input, stamp]) => (this.stampOf(input) === stamp ? input : undefined));
    const pathsOf = (indexes: number[]): string[] | undefined => {
      const paths = indexes.map((index) => unchanged[index]);
      return paths.every((input) => input !== undefined) ? paths : undefined;
    };
    const packageFiles = version === this.version ? pathsOf(installed) : undefined;
    if (!packageFiles) return;
    for (const input of packageFiles) this.installed.add(input);
    for (const [file, expansion] of expansions) {
      const inputs = pathsOf(expansion.inputs);
      if (inputs) this.expansions.set(file, { ...expansion, inputs });
    }
  }

  private stored(): Stored {
    const indexes = new Map<string, number>();
    const indexOf = (input: string): number => memo(indexes, input, () => indexes.size);
    return {
      version: this.version,
      expansions: [...this.expansions].map(([file, each]) => [file, { ...each, inputs: each.inputs.map(indexOf) }]),
      installed: [...this.installed].map(indexOf),
      stamps: [...indexes.keys()].map((input) => [input, this.stampOf(input)]),
    };
  }

  private stampOf(input: string): string {
    return memo(this.stamps, input, () =>
      path.basename(input) === 'node_modules' ? stampOfLinks(input) : stampOnDisk(input),
    );
  }
}

const modulesAbove = (file: string): string[] => pathsUpFrom(path.dirname(file), 'node_modules');

/** A package manager swaps one package for another by moving a link, which changes neither's files. */
function stampOfLinks(modules: string): string {
  const linksIn = (folder: string): string[] =>
    fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (entry.isSymbolicLink()) return `${file} ${fs.readlinkSync(file)}`;
      return folder === modules && entry.name.startsWith('@') && entry.isDirectory() ? linksIn(file) : [];
    });
  // A stamp starts with a time, and this one has none.
  return stat(fs.statSync, modules)?.isDirectory() ? `0 ${hashOf(linksIn(modules))}` : ABSENT;
}

/** In one step, since another run may be reading it. */
function write(file: string, stored: Stored): void {
  const draft = `${file}.${process.pid}`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, JSON.stringify(stored), { flag: 'wx' });
    fs.renameSync(draft, file);
  } catch {
    // A folder that can't be written to only makes the next run slower.
  }
}
