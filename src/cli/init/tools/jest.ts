import { uses } from '../config/script';
import type { Setting } from '../config/setting';
import type { Value } from '../config/values';
import { MANIFEST, scriptsNamed, type Project, type Tool } from '../project';
import { createReactApp } from './frameworks';

const ADAPTER = 'destructure.macro/jest';

/** Jest takes the first pattern that matches, and a config's own come before its preset's. */
const SCRIPTS = '\\.[jt]sx?$';
const TYPESCRIPT = '\\.tsx?$';
/** Create React App puts a config's patterns after its own, so this has to replace one. */
const CRA_SCRIPTS = '^.+\\.(js|jsx|mjs|cjs|ts|tsx)$';

/** next/jest computes its transformer's options, so they can be had only from its result. */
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
    const isCra = createReactApp.isIn(project);
    const file = (isCra ? undefined : configOf(project)) ?? MANIFEST;
    if (file !== MANIFEST && project.mentions(file, /['"]next\/jest/)) {
      if (!project.mentions(file, /destructure\.macro\/jest/))
        project.tasks.push(
          `To expand the macro under Jest, export this from ${file}, with your own call of createJestConfig:\n\n${AROUND_NEXT}`,
        );
      return;
    }
    project.edit(file, 'expand the macro under Jest', (whole) => {
      if (uses(whole.document, ADAPTER)) return;
      const config = file === MANIFEST ? whole.at('jest') : whole;
      const transform = config.at('transform');
      const patterns = transform.keys.filter(matchesScripts);
      for (const pattern of patterns) wrap(transform.at(pattern));
      if (patterns.length > 0) return;

      const preset = config.at('preset').value;
      if (isCra) transform.at(CRA_SCRIPTS).set(around('react-scripts/config/jest/babelTransform'));
      else if (preset === undefined) transform.at(SCRIPTS).set(ADAPTER);
      else {
        const isTsJest = typeof preset === 'string' && preset.startsWith('ts-jest');
        transform.at(isTsJest ? TYPESCRIPT : SCRIPTS).set([ADAPTER, { preset }]);
      }
    });
  },
};

function matchesScripts(pattern: string): boolean {
  try {
    const matches = (extension: string): boolean => RegExp(pattern).test(`/src/a.${extension}`);
    return ['js', 'jsx', 'ts', 'tsx'].some(matches);
  } catch {
    return false;
  }
}

const around = (transformer: Value, transformerConfig?: Value): Value => [
  ADAPTER,
  transformerConfig === undefined ? { transformer } : { transformer, transformerConfig },
];

function wrap(entry: Setting): void {
  const [transformer = null, options] = entry.items.map(({ value }) => value);
  entry.set(around(transformer, options));
}
