// Turns `strict` on in the config file that is already in force, since a nearer one would hide all of its settings.
import path from 'node:path';
import { CONFIG_FILES, PACKAGE_KEY } from '../../../compiler/config/load';
import { CONFIG_NAME } from '../../../compiler/config/options';
import { displayPath, pathsUpFrom } from '../../../compiler/paths';
import { MANIFEST, type Project } from '../project';

export function turnOnStrict(project: Project): void {
  const file = configInForce(project) ?? path.resolve(MANIFEST);
  if (path.dirname(file) !== process.cwd()) {
    if (!project.mentions(file, /\bstrict\b/))
      project.tasks.push(
        `To make the macro's warnings errors, set \`${CONFIG_NAME}.strict\` to true in ${displayPath(file)}, which holds this package's options.`,
      );
    return;
  }
  project.edit(file, "make the macro's warnings errors", (config) => {
    const strict = (path.basename(file) === MANIFEST ? config.at(PACKAGE_KEY) : config).at(CONFIG_NAME, 'strict');
    if (strict.value === undefined) strict.set(true);
    else if (strict.value === false) project.notes.push(`\`strict\` stays off, as ${displayPath(file)} has it.`);
  });
}

function configInForce(project: Project): string | undefined {
  return pathsUpFrom(process.cwd(), ...CONFIG_FILES).find(
    (file) =>
      project.find(file) &&
      project.mentions(file, path.basename(file) === MANIFEST ? RegExp(`"${PACKAGE_KEY}"`) : /\S/),
  );
}
