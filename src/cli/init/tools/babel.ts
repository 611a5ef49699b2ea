// Adds the plugin to Babel's config.
import { displayPath, findAbove } from '../../../compiler/paths';
import { uses } from '../config/script';
import { MANIFEST, scriptsNamed, type Project, type Tool } from '../project';
import { BUNDLERS } from './bundlers';
import { FRAMEWORKS } from './frameworks';

const PLUGIN = 'destructure.macro/plugin';
const FILES = [
  'babel.config.json',
  ...scriptsNamed('babel.config'),
  '.babelrc',
  '.babelrc.json',
  ...scriptsNamed('.babelrc'),
];

const configOf = (project: Project): string | undefined =>
  project.find(...FILES) ?? (project.manifest.at('babel').isSet ? MANIFEST : undefined);

export const babel: Tool = {
  name: 'Babel',
  // A framework's adapter expands a file before that framework's Babel sees it.
  isIn: (project) =>
    !FRAMEWORKS.some((framework) => framework.isIn(project)) &&
    (configOf(project) !== undefined ||
      project.dependsOn('@babel/cli', '@babel/register', '@babel/node') ||
      // Beside a bundler, @babel/core only serves one of the bundler's plugins. Without one, the project calls it.
      (project.dependsOn('@babel/core') && !BUNDLERS.some((bundler) => bundler.isIn(project)))),
  setUp(project) {
    // A new config in this folder would override the workspace's.
    const shared = configOf(project) ? undefined : findAbove(...FILES.filter((name) => !name.startsWith('.')));
    if (shared) {
      if (!project.mentions(shared, /macros['"]|destructure\.macro/))
        project.tasks.push(`To expand the macro, add "${PLUGIN}" to the plugins in ${displayPath(shared)}.`);
      return;
    }
    const file = configOf(project) ?? project.create('babel.config.json', '{}\n');
    project.edit(file, 'expand the macro', (root) => {
      const config = file === MANIFEST ? root.at('babel') : root;
      const listed = config.at('plugins').items.map((plugin) => plugin.items[0]?.value);
      const hasMacros = listed.some((name) => name === 'macros' || name === 'babel-plugin-macros');
      if (!hasMacros && !uses(config.document, PLUGIN)) config.at('plugins').add('last', PLUGIN);
    });
  },
};
