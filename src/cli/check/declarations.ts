// Where a project's declaration files go.
import fs from 'node:fs';
import path from 'node:path';
import type { Declarations } from './compiler';
import { commonFolder } from './paths';
import { folderOf, type Project } from './projects';

/** Whether a build would leave declarations for other projects to read. */
export function buildsDeclarations({ settings: { compilerOptions: options = {} } }: Project): boolean {
  return Boolean((options.composite || options.declaration) && !options.noEmit && !options.outFile);
}

/** Where a build would put them. */
export function asBuilt(project: Project, declarations: Declarations): Map<string, string> {
  const folder = folderOf(project, 'declarationDir') ?? folderOf(project, 'outDir');
  return folder === undefined ? declarations : movedTo(folder, project, declarations);
}

/** A file that is already right is left alone, so that nothing which watches it is set off. */
export function writeDeclarations(folder: string, project: Project, declarations: Declarations): void {
  for (const [file, text] of movedTo(folder, project, declarations)) {
    if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === text) continue;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    // A link in its place is replaced, and not written through.
    fs.rmSync(file, { force: true });
    fs.writeFileSync(file, text);
  }
}

function movedTo(folder: string, project: Project, declarations: Declarations): Map<string, string> {
  const root =
    folderOf(project, 'rootDir') ??
    (project.settings.compilerOptions?.composite
      ? path.dirname(project.config)
      : commonFolder(Array.from(declarations.keys(), (file) => path.dirname(file))));
  return new Map(
    [...declarations].flatMap(([file, text]) => {
      const name = path.relative(root, file);
      // The compiler reports a source outside the root, and it has no place in the folder.
      return name.startsWith(`..${path.sep}`) || path.isAbsolute(name) ? [] : [[path.resolve(folder, name), text]];
    }),
  );
}
