// The scripts of package.json.
import { MANIFEST, type Project } from '../project';

export const CHECK_PURPOSE = 'check types with `destructure check`';

export function scriptsOf({ manifest }: Project): [name: string, script: string][] {
  return manifest.at('scripts').keys.flatMap((name) => {
    const script = manifest.at('scripts', name).value;
    return typeof script === 'string' ? [[name, script]] : [];
  });
}

/** Rewrites each command of each script. A command is what stands between `&&`, `;` and the like, or in quotes there. */
export function rewriteCommands(project: Project, rewrite: (command: string, script: string) => string): boolean {
  return project.edit(MANIFEST, CHECK_PURPOSE, (manifest) => {
    for (const [name, script] of scriptsOf(project)) {
      const after = script.replace(/(?![\s&|;])("[^"]*"|'[^']*'|\s+(?![\s&|;]|$)|>&|[^\s&|;])+/g, (command) =>
        rewrite(command, script),
      );
      if (after !== script) manifest.at('scripts', name).set(after);
    }
  });
}

/**
 * Puts text before each run of a program, ahead of any variables that the script sets for it, and says whether it did.
 * A script with `marker` in it has had that done.
 */
export function prefixCommand(project: Project, program: string, prefix: string, marker: string): boolean {
  return rewriteCommands(project, (command, script) =>
    RegExp(`(^|\\s)${program}($|\\s)`).test(command) && !script.includes(marker) ? prefix + command : command,
  );
}

/** What sets environment variables for the next command, in the shell that npm runs scripts with. */
export const withVariables = (...settings: string[]): string =>
  settings.map((setting) => (process.platform === 'win32' ? `set ${setting}&& ` : `${setting} `)).join('');
