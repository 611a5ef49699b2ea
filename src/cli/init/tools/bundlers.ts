import { importFrom, uses } from '../config/script';
import { Code } from '../config/values';
import { scriptsNamed, type Project, type Tool } from '../project';

const [PLUGIN, LOADER] = ['destructure.macro/vite', 'destructure.macro/webpack'];

const RULE = {
  test: new Code('/\\.[cm]?[jt]sx?$/'),
  exclude: new Code('/node_modules/'),
  enforce: 'pre',
  loader: LOADER,
};

const configOf = (project: Project, name: string): string | undefined =>
  project.find(...scriptsNamed(`${name.toLowerCase()}.config`));

function addPlugin(project: Project, file: string): void {
  project.edit(file, 'expand the macro', (config) => {
    if (uses(config.document, PLUGIN)) return;
    const plugin = new Code(`${importFrom(config.document, PLUGIN, 'destructure')}()`);
    for (const build of config.items) build.at('plugins').add('first', plugin);
  });
}

function addLoader(project: Project, file: string): void {
  project.edit(file, 'expand the macro', (config) => {
    if (uses(config.document, LOADER)) return;
    // Of the rules that are marked `pre`, the last runs first.
    for (const build of config.items) build.at('module', 'rules').add('last', RULE);
  });
}

/** A bundler that is known by its config, since other tools install it for their own use. */
const bundler = (name: string, addTo: typeof addPlugin): Tool => ({
  name,
  isIn: (project) => configOf(project, name) !== undefined,
  setUp(project) {
    addTo(project, configOf(project, name) ?? '');
  },
});

const EMPTY = 'export default {};\n';

const vite: Tool = {
  name: 'Vite',
  isIn: (project) => configOf(project, 'vite') !== undefined || project.runs('vite'),
  setUp(project) {
    addPlugin(project, configOf(project, 'vite') ?? project.create('vite.config.mjs', EMPTY));
  },
};

export const vitest: Tool = {
  name: 'Vitest',
  isIn: (project) => configOf(project, 'vitest') !== undefined || project.runs('vitest'),
  setUp(project) {
    // It reads Vite's config if it has none of its own, or if its own merges the two.
    const own = configOf(project, 'vitest');
    if (vite.isIn(project) && (!own || project.mentions(own, /\.\/vite\.config/))) return;
    addPlugin(project, own ?? project.create('vitest.config.mjs', EMPTY));
  },
};

export const BUNDLERS = [
  vite,
  bundler('webpack', addLoader),
  bundler('Rspack', addLoader),
  bundler('Rollup', addPlugin),
  bundler('Rolldown', addPlugin),
];
