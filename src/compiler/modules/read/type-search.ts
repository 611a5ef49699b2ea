// Finds the file that declares an exported type, through barrels that may lead to hundreds of files. Those on the way
// are only lexed and the answer is cached, so that just the file with the declaration is parsed.
import path from 'node:path';
import type { Script } from '../../calls/script';
import { addNew } from '../../collections';
import { orUndefined } from '../../diagnostics/problem';
import { recordOf, type ModuleRecord } from '../../syntax/exports';
import type { Disk } from '../disk/disk';
import { readText, weightOfNames } from '../disk/text';
import type { Resolver } from '../resolve/resolver';
import { scriptAt } from './content';
import { lexTypeRecord } from './lex';

/** A file, and the export to look for in it. */
interface FileExport {
  file: string;
  name: string;
}

interface Search {
  /** Nearest first. Only a parse can tell which of them has the name. */
  candidates: FileExport[];
  visited: ReadonlySet<string>;
}

/** The file being planned, whose text may differ from what is on disk. */
interface EntryFile {
  file: string;
  script: Script;
}

export function candidatesFor(resolver: Resolver, wanted: FileExport, entry: EntryFile): FileExport[] {
  const { disk } = resolver;
  const onDisk = (file: string): Script | undefined => (file === wanted.file ? scriptAt(disk, file) : undefined);
  if (wanted.file !== entry.file) {
    const saved = disk.remember(
      `type:${resolver.settingsKey}:${wanted.file}\0${wanted.name}`,
      () => search(resolver, wanted, onDisk),
      ({ visited }) => visited.size,
    );
    if (!saved.visited.has(entry.file)) return saved.candidates;
  }
  return search(resolver, wanted, (file) => (file === entry.file ? entry.script : onDisk(file))).candidates;
}

/** `scriptFor` gives the files that are parsed already. */
function search(resolver: Resolver, wanted: FileExport, scriptFor: (file: string) => Script | undefined): Search {
  const { disk } = resolver;
  const candidates: FileExport[] = [];
  const passed: FileExport[] = [];
  const visited = new Set<string>();
  const steps = new Set<string>();
  const queue = [wanted];
  for (const step of queue) {
    const { file, name } = step;
    if (!addNew(steps, `${file}\0${name}`)) continue;
    visited.add(file);
    const script = scriptFor(file);
    const outline = script ? outlineOf(script) : orUndefined(() => outlineAt(disk, file));
    if (!outline) continue;
    const { record, isComplete } = outline;
    const follow = (specifier: string, next: string): void => {
      const other = orUndefined(() => resolver.resolve(specifier, path.dirname(file), 'types'));
      if (other !== undefined) queue.push({ file: other, name: next });
    };

    const entry = record.exports.get(name);
    if (!entry) {
      if (isComplete) passed.push(step);
      else candidates.push(step);
      for (const { specifier } of record.stars) follow(specifier, name);
    } else if (entry.from?.name !== undefined && entry.from.name !== 'default') {
      follow(entry.from.specifier, entry.from.name);
    } else if (script || orUndefined(() => scriptAt(disk, file))) {
      candidates.push(step);
      if (!entry.from) return { candidates, visited };
    }
  }

  // A declaration file can export a name by only declaring it.
  const mentions = ({ file, name }: FileExport): boolean =>
    Boolean(scriptFor(file) || orUndefined(() => readText(disk, file))?.includes(name));
  return { candidates: [...candidates, ...passed.filter(mentions)], visited };
}

interface Outline {
  record: ModuleRecord;
  /** False where `exportAll` or `export =` gives names that the record doesn't show. */
  isComplete: boolean;
}

const outlineOf = (script: Script): Outline => ({
  record: recordOf(script),
  isComplete:
    script.calls.length === 0 && !script.syntax.program.body.some(({ type }) => type === 'TSExportAssignment'),
});

function outlineAt(disk: Disk, file: string): Outline {
  return disk.remember(
    `outline:${file}`,
    () => {
      const record = /\.[cm]?ts$/.test(file) ? lexTypeRecord(readText(disk, file)) : undefined;
      return record ? { record, isComplete: true } : outlineOf(scriptAt(disk, file));
    },
    ({ record }) => weightOfNames(disk, file, record.exports.size),
  );
}
