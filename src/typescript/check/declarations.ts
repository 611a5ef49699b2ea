// Where a project's declaration files go.
import fs from 'node:fs';
import path from 'node:path';
import { memo } from '../../compiler/collections';
import { selfAndParents } from '../../compiler/paths';
import type { Declarations } from './compiler';
import type { Overlay } from './overlay';
import { commonFolder, folderOf, type Project } from './projects';
import { globalError, type Report } from './report';

/** Whether a build would leave declarations for other projects to read. */
export function buildsDeclarations({ settings: { compilerOptions: options = {} } }: Project): boolean {
  return Boolean((options.composite || options.declaration) && !options.noEmit && !options.outFile);
}

/** Adds to the overlay what a build would write: the declarations, and a copy of each JSON module in `files`. */
export function addBuild(
  overlay: Overlay,
  project: Project,
  declarations: Declarations,
  files: readonly string[],
): void {
  const root = rootOf(project, declarations);
  const add = (texts: Map<string, string>, folder = root): void => {
    for (const [file, text] of relocated(texts, root, folder)) overlay.add(file, text);
  };
  const outDir = folderOf(project, 'outDir');
  add(declarations, folderOf(project, 'declarationDir') ?? outDir);
  const jsonFiles = outDir === undefined ? [] : files.filter((file) => file.endsWith('.json'));
  add(new Map(jsonFiles.map((file) => [file, overlay.textOf(file) ?? ''])), outDir);
}

const OVERWRITES_INPUT = 5055;
const WRITTEN_TWICE = 5056;

/** Writes one run's declarations to a folder. */
export class DeclarationWriter {
  private readonly written = new Map<string, string>();

  constructor(private readonly folder: string) {}

  /** Returns an error for each file that must not be written. `files` are the project's inputs. */
  write(project: Project, declarations: Declarations, files: readonly string[]): Report[] {
    const inputs = new Set(files.map((file) => path.resolve(file)));
    const reports: Report[] = [];
    for (const [file, text] of relocated(declarations, rootOf(project, declarations), this.folder)) {
      const fail = (code: number, reason: string): number =>
        reports.push(globalError(code, `Cannot write file '${file}' because it would ${reason}.`));
      const firstText = memo(this.written, file, () => text);
      if (firstText !== text) fail(WRITTEN_TWICE, 'be overwritten by multiple input files');
      // An unchanged file is not rewritten, so as not to trigger watchers.
      else if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === text) continue;
      else if (inputs.has(file) && this.isNamedIn(project)) fail(OVERWRITES_INPUT, 'overwrite input file');
      else replace(file, text);
    }
    return reports;
  }

  /**
   * Whether the config names the output folder. If not, an input there is taken to be an earlier run's output.
   *   --declarations types, "include": ["src", "types"]   -> true
   *   --declarations types, "include": ["."]              -> false
   */
  private isNamedIn({ config, settings: { include = [], files = [] } }: Project): boolean {
    const folder = path.resolve(this.folder);
    const patterns = [include, files].flat().filter((pattern: unknown) => typeof pattern === 'string');
    return patterns.some((pattern) => selfAndParents(path.resolve(config, '..', pattern)).includes(folder));
  }
}

/** If the file is a link, this replaces the link and leaves its target alone. */
function replace(file: string, text: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.rmSync(file, { force: true });
  fs.writeFileSync(file, text);
}

/** The folder whose layout the output keeps: `rootDir`, a composite config's folder, or the sources' common folder. */
function rootOf(project: Project, declarations: Declarations): string {
  const files = project.settings.compilerOptions?.composite ? [project.config] : [...declarations.keys()];
  return folderOf(project, 'rootDir') ?? commonFolder(files.map((file) => path.dirname(file)));
}

/** With the root `/app/src` and the folder `/app/types`: `/app/src/ui/a.d.ts` -> `/app/types/ui/a.d.ts` */
function relocated(texts: Map<string, string>, root: string, folder: string): Map<string, string> {
  const moved = new Map<string, string>();
  for (const [file, text] of texts) {
    const name = path.relative(root, file);
    // A source outside the root has no output path. The compiler reports it.
    if (!name.startsWith(`..${path.sep}`) && !path.isAbsolute(name)) moved.set(path.resolve(folder, name), text);
  }
  return moved;
}
