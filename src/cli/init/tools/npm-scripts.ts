// Reads and rewrites the `scripts` of package.json.
import { MANIFEST, type Project } from '../project';

export const CHECK_PURPOSE = 'check types with `destructure check`';

export function scriptsOf({ manifest }: Project): [name: string, script: string][] {
  const scripts = manifest.at('scripts');
  const entries = scripts.keys.map((name) => [name, scripts.at(name).value]);
  return entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string');
}

/**
 * Rewrites each command of each script, and returns whether any changed.
 *   a && b "c; d" | e   -> the commands a, b "c; d" and e
 */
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
 * Puts `prefix` before each command that runs `program`, and returns whether it did. A script that contains `marker`
 * already has the prefix.
 *   ANALYZE=1 next build   -> destructure check && ANALYZE=1 next build
 */
export function prefixCommand(project: Project, program: string, prefix: string, marker: string): boolean {
  return rewriteCommands(project, (command, script) =>
    RegExp(`(^|\\s)${program}($|\\s)`).test(command) && !script.includes(marker) ? prefix + command : command,
  );
}

/** The prefix that sets environment variables for a command, in the shell that npm runs scripts with. */
export const withVariables = (...settings: string[]): string =>
  settings.map((setting) => (process.platform === 'win32' ? `set ${setting}&& ` : `${setting} `)).join('');
