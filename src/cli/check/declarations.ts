// Where a project's declaration files go.
import fs from 'node:fs';
import path from 'node:path';
import type { Declarations } from './compiler';
import type { Overlay } from './overlay';
import { commonFolder } from './paths';
import { folderOf, type Project } from './projects';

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

/** A file that is already right is left alone, so that nothing which watches it is set off. */
export function writeDeclarations(folder: string, project: Project, declarations: Declarations): void {
  for (const [file, text] of moved(declarations, rootOf(project, declarations), folder)) {
    if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === text) continue;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    // A link in its place is replaced, and not written through.
    fs.rmSync(file, { force: true });
    fs.writeFileSync(file, text);
  }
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
