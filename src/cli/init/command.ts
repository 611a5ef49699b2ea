// `destructure init`
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { isRecord } from '../../compiler/collections';
import { CONFIG_FILES, CONFIG_NAME, PACKAGE_KEY } from '../../compiler/config/options';
import { UsageError } from '../../compiler/diagnostics/diagnostic';
import { PACKAGE_NAME } from '../../compiler/package';
import { displayPath, pathsUpFrom } from '../../compiler/paths';
import { isScript } from '../../compiler/syntax/file-names';
import { withoutByteOrderMark } from '../../compiler/syntax/text';
import { diffOf, replaceAll, type FileChange } from '../files';
import { MANIFEST, Project, type Draft } from './project';
import { babel } from './tools/babel';
import { BUNDLERS, vitest } from './tools/bundlers';
import { eslint } from './tools/eslint';
import { FRAMEWORKS } from './tools/frameworks';
import { jest } from './tools/jest';
import { biome, knip, oxlint } from './tools/other-linters';
import { typescript } from './tools/typescript';

const BUILD_TOOLS = [...FRAMEWORKS, ...BUNDLERS, babel];
const TOOLS = [...BUILD_TOOLS, vitest, jest, typescript, eslint, oxlint, biome, knip];

/** Sets up the project in the working directory, and gives the report. */
export function initCommand(isDryRun: boolean): string {
  checkManifest();
  const project = new Project();
  turnOnStrict(project);
  const tools = TOOLS.filter((tool) => tool.isIn(project));
  for (const tool of tools) tool.setUp(project);
  if (!tools.some((tool) => BUILD_TOOLS.includes(tool))) project.tasks.push(adviceWithoutBuildTool(project));

  // An edit to a config that is code is only printed: the code may do anything, so the user has to check the edit.
  const drafts = [...project.drafts.values()].filter(({ purposes }) => purposes.length > 0);
  const proposed = drafts.filter(({ document, before }) => before !== undefined && isScript(document.file));
  const applied = drafts.filter((draft) => !proposed.includes(draft));
  if (!isDryRun) write(applied);

  const tasks = [...proposed.map((draft) => describe('Change', draft)), ...project.tasks];
  if (!project.dependsOn(PACKAGE_NAME)) tasks.unshift(`Install ${PACKAGE_NAME} as a devDependency of this package.`);
  const [changed, created] = isDryRun ? ['Would change', 'Would create'] : ['Changed', 'Created'];
  const changes = applied.map((draft) => describe(draft.before === undefined ? created : changed, draft));
  if (changes.length === 0) changes.push('No file needs a change from this command.');
  const paragraphs = [
    tools.length > 0 ? `Found ${listed(tools.map(({ name }) => name))}.` : 'Found no tool to set up.',
    ...changes,
    ...project.notes.map((note) => `Note: ${note}`),
    tasks.length > 0 ? 'Left to do:' : 'Nothing is left to do.',
    ...tasks.map((task, index) => `${index + 1}. ${task}`),
  ];
  return paragraphs.map((paragraph) => paragraph.replace(/\n?$/, '\n')).join('\n');
}

function checkManifest(): void {
  if (!fs.existsSync(MANIFEST))
    throw new UsageError("There is no package.json here. Run init in the project's folder.");
  try {
    const bytes = fs.readFileSync(MANIFEST);
    if (!isUtf8(bytes)) throw new Error('It is not UTF-8.');
    if (!isRecord(JSON.parse(withoutByteOrderMark(bytes.toString())))) throw new Error('It holds no object.');
  } catch (error) {
    throw new UsageError(`package.json can't be read. ${(error as Error).message}`);
  }
}

/** Edits the config file that is already in force, since a nearer one would hide all of its settings. */
function turnOnStrict(project: Project): void {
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
    if (!strict.isSet) strict.set(true);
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

const adviceWithoutBuildTool = (project: Project): string =>
  project.manifest.at('workspaces').isSet || project.find('pnpm-workspace.yaml')
    ? 'Run `destructure init` in each package of this workspace that will use the macro.'
    : `No build tool was found that init can set up. One that is built on Vite or Rollup takes the plugin ${PACKAGE_NAME}/vite, one on webpack the loader ${PACKAGE_NAME}/webpack, and Babel ${PACKAGE_NAME}/plugin. Any other, such as esbuild, can call \`expand\` from ${PACKAGE_NAME}/expand.`;

function write(drafts: Draft[]): void {
  const changes: FileChange[] = [];
  for (const { document, before } of drafts)
    if (before !== undefined) changes.push({ file: fs.realpathSync(document.file), before, after: document.text });
  replaceAll(changes);
  for (const { document, before } of drafts)
    if (before === undefined) fs.writeFileSync(document.file, document.text, { flag: 'wx' });
}

function describe(verb: string, { document, before = '', purposes }: Draft): string {
  const diff = diffOf({ file: document.file, before, after: document.text }, 2);
  return `${verb} ${displayPath(document.file)}, to ${listed(purposes)}:\n\n${diff}`;
}

const listed = (items: string[]): string => new Intl.ListFormat('en-GB').format(new Set(items));
