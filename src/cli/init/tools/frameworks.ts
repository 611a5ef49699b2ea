// The frameworks that run a bundler of their own.
import { importFrom, uses, wrapExport } from '../config/script';
import { scriptsNamed, type Project, type Tool } from '../project';
import { eslint } from './eslint';
import { prefixCommand, scriptsOf, withVariables } from './npm-scripts';

const CHECK = 'destructure check';

const buildsWithCheck = (project: Project, build: string): boolean =>
  scriptsOf(project).some(([, script]) => script.includes(build) && script.includes(CHECK));

/** `export default config` -> `export default withDestructure(config)` */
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
    const typegen = project.isAtLeast('next', 15, 5) ? 'next typegen && ' : '';
    // next build   -> next typegen && destructure check && next build
    prefixCommand(project, 'next build', `${typegen}${CHECK} && `, CHECK);
    // Turn off Next's own check only if the build script runs ours.
    if (!buildsWithCheck(project, 'next build')) {
      if (!project.mentions(file, /ignoreBuildErrors/))
        project.tasks.push(
          `\`next build\` can't see the names that a bare call binds. Run \`destructure check\` before it, and set \`typescript.ignoreBuildErrors\` in ${file}.`,
        );
      return;
    }
    const isChanged = project.edit(file, 'leave type-checking to `destructure check`', (config) => {
      const ignore = config.at('typescript', 'ignoreBuildErrors');
      if (ignore.value !== true) ignore.set(true);
    });
    if (isChanged)
      project.notes.push(
        'With `ignoreBuildErrors`, a bare `next build` checks no types. See that your deployment runs `destructure check`.',
      );
  },
};

const metroConfigFrom = (module: string): string =>
  `const { getDefaultConfig } = require('${module}');\n\nmodule.exports = getDefaultConfig(__dirname);\n`;

const metro: Tool = {
  name: 'Metro',
  isIn: (project) => project.runs('expo', 'react-native', 'metro'),
  setUp(project) {
    const own = project.find(...scriptsNamed('metro.config'));
    if (!own && (project.find('metro.config.json') || project.manifest.at('metro').isSet)) {
      project.tasks.push(
        'Metro takes its adapter only from a config in code. Move its settings to metro.config.js, and run this again.',
      );
      return;
    }
    const defaults = project.dependsOn('expo') ? 'expo/metro-config' : '@react-native/metro-config';
    const file =
      own ??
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

/** Create React App already has babel-plugin-macros. `eslint.ts` and `jest.ts` set up its ESLint and Jest. */
export const createReactApp: Tool = {
  name: 'Create React App',
  isIn: (project) => project.dependsOn('react-scripts'),
  setUp(project) {
    if (!project.find('tsconfig.json')) return;
    // Its checker reads the raw source. This variable makes its errors warnings, which fail a build only under `CI`.
    const allowErrors = 'TSC_COMPILE_ON_ERROR';
    const beforeBuild = `${CHECK} && ${withVariables('CI=false', `${allowErrors}=true`)}`;
    if (prefixCommand(project, 'react-scripts build', beforeBuild, CHECK))
      project.notes.push(
        "Create React App's own checker will warn of each name that a bare call binds. So that those don't fail a build, the script sets `CI=false`, and no warning does.",
      );
    prefixCommand(project, 'react-scripts start', withVariables(`${allowErrors}=true`), allowErrors);
    if (!buildsWithCheck(project, 'build'))
      project.tasks.push(
        `The build's own checker can't see the names that a bare call binds. Start its script with: ${beforeBuild}`,
      );
  },
};

export const FRAMEWORKS = [next, metro, createReactApp];
