// Puts the macro's transformer around the one that Jest uses for scripts.
import { unlessThrown } from '../../../compiler/collections';
import { uses } from '../config/script';
import type { Setting } from '../config/setting';
import { Code, print, type Value } from '../config/values';
import { MANIFEST, scriptsNamed, type Project, type Tool } from '../project';
import { createReactApp } from './frameworks';

const ADAPTER = 'destructure.macro/jest';

/** Jest takes the first pattern that matches, and a config's own come before its preset's. */
const SCRIPTS = '\\.[jt]sx?$';
/** The same pattern as ts-jest's, so that it also replaces an entry that was spread in. */
const TYPESCRIPT = '^.+\\.tsx?$';
/** Create React App's own pattern. It puts a config's patterns after its own, so ours has to replace that one. */
const CRA_SCRIPTS = '^.+\\.(js|jsx|mjs|cjs|ts|tsx)$';

/** next/jest computes its transformer's options, so they can only be read from the config that it returns. */
const AROUND_NEXT = `async () => {
  const whole = await createJestConfig(config)();
  const [[scripts, [transformer, transformerConfig]]] = Object.entries(whole.transform);
  whole.transform[scripts] = ['${ADAPTER}', { transformer, transformerConfig }];
  return whole;
}`;

const configOf = (project: Project): string | undefined =>
  project.find(...scriptsNamed('jest.config'), 'jest.config.json');

export const jest: Tool = {
  name: 'Jest',
  isIn: (project) => project.dependsOn('jest', 'jest-expo', 'react-scripts') || configOf(project) !== undefined,
  setUp(project) {
    const file = (createReactApp.isIn(project) ? undefined : configOf(project)) ?? MANIFEST;
    if (file !== MANIFEST && project.mentions(file, /['"]next\/jest/)) {
      if (!project.mentions(file, /destructure\.macro\/jest/))
        project.tasks.push(
          `To expand the macro under Jest, export this from ${file}, with your own call of createJestConfig:\n\n${AROUND_NEXT}`,
        );
      return;
    }
    // ts-jest's own generator spreads its preset into the config, where the name can't be read.
    const impliedPreset =
      file !== MANIFEST && project.mentions(file, /(from |require\()['"]ts-jest/) ? 'ts-jest' : undefined;
    project.edit(file, 'expand the macro under Jest', (root) => {
      if (uses(root.document, ADAPTER)) return;
      const config = file === MANIFEST ? root.at('jest') : root;
      const parts = config.at('projects').items.filter((part) => part.keys.length > 0);
      if (parts.length === 0) parts.push(config);
      for (const part of parts) setUpTransform(project, file, part, part.at('preset').value ?? impliedPreset);
    });
  },
};

const EXTENSIONS = ['js', 'jsx', 'ts', 'tsx'];

/** `part` is the whole config, or one of its `projects`. */
function setUpTransform(project: Project, file: string, part: Setting, preset: Value | undefined): void {
  const transform = part.at('transform');
  const isDefault = !transform.isSet;
  const own = transform.keys.filter((pattern) => EXTENSIONS.some((extension) => matches(pattern, extension)));
  for (const pattern of own) wrap(transform.at(pattern));

  if (own.some((pattern) => matches(pattern, 'ts'))) return;
  if (createReactApp.isIn(project)) transform.at(CRA_SCRIPTS).set(around('react-scripts/config/jest/babelTransform'));
  else if (preset !== undefined) {
    const isTsJest = typeof preset === 'string' && preset.startsWith('ts-jest');
    transform.at(isTsJest ? TYPESCRIPT : SCRIPTS).set([ADAPTER, { preset }]);
  } else if (isDefault || transform.isComputed) transform.at(SCRIPTS).set(ADAPTER);
  else if (own.length === 0)
    project.tasks.push(
      `Jest transforms no scripts here, so nothing would expand the macro. Add ${ADAPTER} to \`transform\` in ${file}, which also runs Babel.`,
    );
}

const matches = (pattern: string, extension: string): boolean =>
  unlessThrown(() => RegExp(pattern))?.test(`/src/a.${extension}`) ?? false;

const around = (transformer: Value): Value => [ADAPTER, { transformer }];

/**
 *   'ts-jest'              -> [ADAPTER, { transformer: 'ts-jest' }]
 *   ['ts-jest', options]   -> [ADAPTER, { transformer: 'ts-jest', transformerConfig: options }]
 */
function wrap(entry: Setting): void {
  const [transformer = null, transformerConfig] = entry.items.map(({ value }) => value);
  if (transformerConfig === undefined) entry.set(around(transformer));
  else {
    // Item by item, so that comments between them and the layout of the options stay.
    entry.at(1).set(new Code(print({ transformer, transformerConfig }, entry.document.style)));
    entry.at(0).set(ADAPTER);
  }
}
