// Adds the plugin or the loader to each bundler's config.
import { importFrom, uses } from '../config/script';
import { Code } from '../config/values';
import { scriptsNamed, type Project, type Tool } from '../project';
import { scriptsOf } from './npm-scripts';

const PLUGIN = 'destructure.macro/vite';
const LOADER = 'destructure.macro/webpack';

const RULE = {
  test: new Code('/\\.[cm]?[jt]sx?$/'),
  exclude: new Code('/node_modules/'),
  enforce: 'pre',
  loader: LOADER,
};

/** A tool's configs: the file with the usual name, and any that a script names, as in `webpack --config prod.js`. */
function configsOf(project: Project, name: string): string[] {
  const command = name.toLowerCase();
  const flag = RegExp(`\\b${command}\\b[^&|;]*?\\s(?:-c|--config)[ =]([^\\s"'&|;]+)`, 'g');
  const files = [project.find(...scriptsNamed(`${command}.config`))];
  for (const [, script] of scriptsOf(project))
    for (const [, named = ''] of script.matchAll(flag)) files.push(project.find(named));
  return files.filter((file) => file !== undefined);
}

/** `plugins: [react()]` -> `plugins: [destructure(), react()]` */
function addPlugin(project: Project, file: string): void {
  project.edit(file, 'expand the macro', (config) => {
    if (uses(config.document, PLUGIN)) return;
    const plugin = new Code(`${importFrom(config.document, PLUGIN, 'destructure')}()`);
    for (const build of config.items) build.at('plugins').add('first', plugin);
  });
}

/** `module: { rules: [css] }` -> `module: { rules: [css, RULE] }` */
function addLoader(project: Project, file: string): void {
  project.edit(file, 'expand the macro', (config) => {
    if (uses(config.document, LOADER)) return;
    // Of the rules that are marked `pre`, the last runs first.
    for (const build of config.items) build.at('module', 'rules').add('last', RULE);
  });
}

/** A bundler that is detected only by its config, since other tools install it for their own use. */
const bundler = (name: string, addTo: typeof addPlugin): Tool => ({
  name,
  isIn: (project) => configsOf(project, name).length > 0,
  setUp(project) {
    for (const file of configsOf(project, name)) addTo(project, file);
  },
});

const EMPTY = 'export default {};\n';

const vite: Tool = {
  name: 'Vite',
  isIn: (project) => configsOf(project, 'vite').length > 0 || project.runs('vite'),
  setUp(project) {
    const files = configsOf(project, 'vite');
    // Vite looks for its config beside index.html.
    if (files.length === 0 && project.find('index.html')) files.push(project.create('vite.config.mjs', EMPTY));
    for (const file of files) addPlugin(project, file);
    if (files.length === 0)
      project.tasks.push(
        `Vite's config isn't in this folder. In it, import destructure from '${PLUGIN}', and add destructure() to \`plugins\`.`,
      );
  },
};

export const vitest: Tool = {
  name: 'Vitest',
  isIn: (project) => configsOf(project, 'vitest').length > 0 || project.runs('vitest'),
  setUp(project) {
    // Vitest reads Vite's config if it has none of its own, or if its own config merges the two.
    const files = configsOf(project, 'vitest');
    if (files.length === 0 && !project.find(...scriptsNamed('vite.config')))
      files.push(project.create('vitest.config.mjs', EMPTY));
    for (const file of files) if (!project.mentions(file, /\.\/vite\.config/)) addPlugin(project, file);
  },
};

export const BUNDLERS = [
  vite,
  bundler('webpack', addLoader),
  bundler('Rspack', addLoader),
  bundler('Rollup', addPlugin),
  bundler('Rolldown', addPlugin),
];
