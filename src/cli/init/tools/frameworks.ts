// The frameworks that run a bundler of their own.
import { importFrom, uses, wrapExport } from '../config/script';
import { scriptsNamed, type Project, type Tool } from '../project';
import { eslint } from './eslint';
import { prefixCommand, scriptsOf, withVariables } from './scripts';

const CHECK = 'destructure check && ';

function wrapConfig(project: Project, file: string, adapter: string): void {
  project.edit(file, 'expand the macro', ({ document }) => {
    if (!uses(document, adapter)) wrapExport(document, importFrom(document, adapter, '{ withDestructure }'));
  });
}

const next: Tool = {
  name: 'Next.js',
  isIn: (project) => project.runs('next'),
  setUp(project) {
    const file =
      project.find(...scriptsNamed('next.config')) ??
      project.create('next.config.mjs', 'const config = {};\n\nexport default config;\n');
    wrapConfig(project, file, 'destructure.macro/next');
    if (!project.find('tsconfig.json')) return;

    // `typegen` writes the types of the routes, which a fresh checkout lacks.
    prefixCommand(project, 'next build', (project.isAtLeast('next', 15, 5) ? 'next typegen && ' : '') + CHECK);
    project.edit(file, 'leave type-checking to `destructure check`', (config) => {
      const ignore = config.at('typescript', 'ignoreBuildErrors');
      if (ignore.value !== true) ignore.set(true);
    });
  },
};

const metroConfigFrom = (module: string): string =>
  `const { getDefaultConfig } = require('${module}');\n\nmodule.exports = getDefaultConfig(__dirname);\n`;

const metro: Tool = {
  name: 'Metro',
  isIn: (project) => project.runs('expo', 'react-native', 'metro'),
  setUp(project) {
    const defaults = project.dependsOn('expo') ? 'expo/metro-config' : '@react-native/metro-config';
    const file =
      project.find(...scriptsNamed('metro.config')) ??
      project.create(
        `metro.config.${project.manifest.at('type').value === 'module' ? 'cjs' : 'js'}`,
        project.dependsOn('expo', 'react-native') ? metroConfigFrom(defaults) : 'module.exports = {};\n',
      );
    wrapConfig(project, file, 'destructure.macro/metro');
    if (scriptsOf(project).some(([, script]) => script.includes('expo lint')) && !eslint.isIn(project))
      project.tasks.push(
        "`expo lint` makes ESLint's config on its first run. After that, run `destructure init` again.",
      );
  },
};

/** It has babel-plugin-macros already, and its ESLint and Jest are set up as anyone's. */
export const createReactApp: Tool = {
  name: 'Create React App',
  isIn: (project) => project.dependsOn('react-scripts'),
  setUp(project) {
    if (!project.find('tsconfig.json')) return;
    // Its own checker reads the raw source, so those errors become warnings, which fail a build only under `CI`.
    const lenient = 'TSC_COMPILE_ON_ERROR=true';
    prefixCommand(project, 'react-scripts build', CHECK + withVariables('CI=false', lenient));
    prefixCommand(project, 'react-scripts start', withVariables(lenient));
  },
};

export const FRAMEWORKS = [next, metro, createReactApp];
