// tsc and the editors read the raw source, where a bare call binds nothing.
import path from 'node:path';
import { isRecord } from '../../../compiler/collections';
import { UsageError } from '../../../compiler/diagnostics/diagnostic';
import { projectsFrom, type Project as TypeScriptProject } from '../../../typescript/check/projects';
import { checkOptions } from '../../flags';
import type { Value } from '../config/values';
import { MANIFEST, type Project, type Tool } from '../project';
import { CHECK_PURPOSE, rewriteCommands, scriptsOf } from './npm-scripts';

const PLUGIN = 'destructure.macro/typescript';

/** Matches a call of tsc, but not `npm run tsc`, nor a call that checks nothing, such as `tsc --version`. */
const RUNS_TSC = /(^|[\s"'&|;(])(?<!run )tsc($|[\s"'&|;)])(?![^&|;]*(--(version|clean|init)|-v)\b)/;

export const typescript: Tool = {
  name: 'TypeScript',
  isIn: (project) => project.find('tsconfig.json') !== undefined,
  setUp(project) {
    const isChanged = setUpScripts(project);
    if (!project.isAtLeast('typescript', 7)) addEditorPlugin(project);
    else if (isChanged)
      project.notes.push(
        'TypeScript 7 takes no editor plugins. Have your editor start `destructure lsp` in place of `tsc --lsp --stdio`.',
      );
  },
};

/** `tsc --noEmit` -> `destructure check --noEmit`. A project that then runs no check gets a `typecheck` script. */
function setUpScripts(project: Project): boolean {
  const isReplaced = rewriteCommands(project, (command, script) => {
    const [, flags] = /^(?:npx )?tsc((?:\s.*)?)$/.exec(command) ?? [];
    return flags !== undefined && onlyChecks(flags.match(/[^\s"']+/g) ?? [], script)
      ? `destructure check${flags}`
      : command;
  });
  const scripts = scriptsOf(project);
  for (const [name, script] of scripts) {
    if (RUNS_TSC.test(script))
      project.tasks.push(
        `The "${name}" script runs tsc, which can't see the names that a bare call binds. Check types with \`destructure check\`, which takes compiler options from the tsconfig and writes no JavaScript.`,
      );
  }
  const checker = ['vue-tsc', 'svelte-check', '@astrojs/check'].find((name) => project.dependsOn(name));
  if (checker) {
    project.notes.push(
      `${checker} can't see the names that a bare call binds, and \`destructure check\` can't read components. Write \`const { a } = use(source, 'a')\`.`,
    );
    return isReplaced;
  }
  if (scripts.some(([name, script]) => name === 'typecheck' || script.includes('destructure check'))) return isReplaced;
  return project.edit(MANIFEST, CHECK_PURPOSE, (manifest) => {
    manifest.at('scripts', 'typecheck').set('destructure check');
  });
}

/**
 * Whether `check` does all that tsc would with these arguments.
 *   --noEmit, or -p with a config that has noEmit      -> true
 *   --noEmit --skipLibCheck, a flag that check lacks   -> false
 */
function onlyChecks(args: string[], script: string): boolean {
  try {
    const { projects: named, isBuild } = checkOptions(args);
    if (args.includes('--noEmit')) return true;
    const configs = named.length > 0 ? named : ['.'];
    const { projects } = projectsFrom(configs);
    const compiled = isBuild ? projects : projects.slice(-1);
    return (
      !/\bcd\s/.test(script) &&
      compiled.every((each) => each.settings.compilerOptions?.noEmit === true || !hasSources(each))
    );
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
}

const hasSources = ({ settings: { files, include } }: TypeScriptProject): boolean =>
  files?.length !== 0 || include !== undefined;

function addEditorPlugin(project: Project): void {
  if (!project.isAtLeast('typescript', 5, 5)) return;
  const changes = ownProjects().map(({ config, settings }) =>
    project.edit(config, 'show editors the names that the macro binds', (tsconfig) => {
      const inForce = [settings.compilerOptions?.plugins as unknown].flat().filter(isRecord);
      if (inForce.some(({ name }) => name === PLUGIN)) return;
      const plugins = tsconfig.at('compilerOptions', 'plugins');
      // A config's own list replaces the inherited one, so the inherited plugins are copied.
      if (!plugins.isSet) plugins.set([{ name: PLUGIN }, ...(inForce as Value[])]);
      else if (!plugins.items.some((plugin) => plugin.at('name').value === PLUGIN))
        plugins.add('first', { name: PLUGIN });
    }),
  );
  if (changes.includes(true))
    project.notes.push('In VS Code, choose "Use Workspace Version" of TypeScript, or it loads no plugin.');
}

/** The configs in this folder that have sources. A referenced project in another folder is a package of its own. */
function ownProjects(): TypeScriptProject[] {
  try {
    return projectsFrom(['.']).projects.filter(
      (each) => path.dirname(each.config) === process.cwd() && hasSources(each),
    );
  } catch (error) {
    if (error instanceof UsageError) return [];
    throw error;
  }
}
