// Where a project's declaration files go.
import fs from 'node:fs';
import path from 'node:path';
import { memo } from '../../collections';
import type { Declarations } from './compiler';
import type { Overlay } from './overlay';
import { commonFolder, selfAndParents } from '../paths';
import { folderOf, type Project } from './projects';
import { unplaced, type Report } from './report';

/** Whether a build would leave declarations for other projects to read. */
export function buildsDeclarations({ settings: { compilerOptions: options = {} } }: Project): boolean {
  return Boolean((options.composite || options.declaration) && !options.noEmit && !options.outFile);
}

/** Shows other projects what a build would leave: the declarations, and a copy of each JSON module in `files`. */
export function addBuild(
  overlay: Overlay,
  project: Project,
  declarations: Declarations,
  files: readonly string[],
): void {
  const root = rootOf(project, declarations);
  const add = (texts: Map<string, string>, folder = root): void => {
    for (const [file, text] of moved(texts, root, folder)) overlay.add(file, text);
  };
  const outDir = folderOf(project, 'outDir');
  add(declarations, folderOf(project, 'declarationDir') ?? outDir);
  const data = outDir === undefined ? [] : files.filter((file) => file.endsWith('.json'));
  add(new Map(data.map((file) => [file, overlay.textOf(file) ?? ''])), outDir);
}

const OVERWRITES_INPUT = 5055;
const WRITTEN_TWICE = 5056;

/** Writes one run's declarations to a folder. */
export class DeclarationWriter {
  private readonly written = new Map<string, string>();

  constructor(private readonly folder: string) {}

  /** Reports those that it mustn't write. `files` are the project's inputs. */
  write(project: Project, declarations: Declarations, files: readonly string[]): Report[] {
    const inputs = new Set(files.map((file) => path.resolve(file)));
    const reports: Report[] = [];
    for (const [file, text] of moved(declarations, rootOf(project, declarations), this.folder)) {
      const refuse = (code: number, reason: string): number =>
        reports.push(unplaced(code, `Cannot write file '${file}' because it would ${reason}.`));
      if (memo(this.written, file, () => text) !== text)
        refuse(WRITTEN_TWICE, 'be overwritten by multiple input files');
      // A file that is already right is left alone, so that nothing which watches it is set off.
      else if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === text) continue;
      else if (inputs.has(file) && this.isNamedIn(project)) refuse(OVERWRITES_INPUT, 'overwrite input file');
      else replace(file, text);
    }
    return reports;
  }

  /** An input that only a wider pattern finds in the folder is taken for an earlier run's output. */
  private isNamedIn({ config, settings: { include = [], files = [] } }: Project): boolean {
    const folder = path.resolve(this.folder);
    return [include, files]
      .flat()
      .some(
        (pattern) =>
          typeof pattern === 'string' && selfAndParents(path.resolve(config, '..', pattern)).includes(folder),
      );
  }
}

/** A link in the file's place is replaced, and not written through. */
function replace(file: string, text: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.rmSync(file, { force: true });
  fs.writeFileSync(file, text);
}

function rootOf(project: Project, declarations: Declarations): string {
  const files = project.settings.compilerOptions?.composite ? [project.config] : [...declarations.keys()];
  return folderOf(project, 'rootDir') ?? commonFolder(files.map((file) => path.dirname(file)));
}

function moved(texts: Map<string, string>, root: string, folder: string): Map<string, string> {
  return new Map(
    [...texts].flatMap(([file, text]) => {
      const name = path.relative(root, file);
      // The compiler reports a source outside the root, and it has no place in the folder.
      return name.startsWith(`..${path.sep}`) || path.isAbsolute(name) ? [] : [[path.resolve(folder, name), text]];
    }),
  );
}
