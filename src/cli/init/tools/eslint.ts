import { appendToExport, importFrom, uses } from '../config/script';
import type { Setting } from '../config/setting';
import { MANIFEST, scriptsNamed, type Project, type Tool } from '../project';

const [FLAT, LEGACY] = ['destructure.macro/eslint', './node_modules/destructure.macro/eslintrc.js'];
const PURPOSE = 'show ESLint the names that the macro binds';

const flatConfigOf = (project: Project): string | undefined =>
  // Create React App's ESLint 8 doesn't look for one.
  project.dependsOn('react-scripts') ? undefined : project.find(...scriptsNamed('eslint.config'));

const legacyConfigOf = (project: Project): string | undefined =>
  project.find(...['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((extension) => `.eslintrc${extension}`)) ??
  (project.manifest.at('eslintConfig').value !== undefined || project.dependsOn('react-scripts')
    ? MANIFEST
    : undefined);

export const eslint: Tool = {
  name: 'ESLint',
  isIn: (project) => (flatConfigOf(project) ?? legacyConfigOf(project)) !== undefined,
  setUp(project) {
    const [flat, legacy] = [flatConfigOf(project), legacyConfigOf(project)];
    if (flat)
      project.edit(flat, PURPOSE, ({ document }) => {
        if (!uses(document, FLAT)) appendToExport(document, importFrom(document, FLAT, 'destructure'));
      });
    else if (legacy)
      project.edit(legacy, PURPOSE, (whole) => {
        extendLegacy(legacy === MANIFEST ? whole.at('eslintConfig') : whole);
      });
  },
};

function extendLegacy(config: Setting): void {
  if (config.document.text.includes('destructure.macro/eslintrc')) return;
  config.at('extends').add('last', LEGACY);
  // The config's own parser would replace the one that binds the names, which runs it from `parserOptions`.
  for (const part of [config, ...config.at('overrides').items]) {
    const inner = part.at('parserOptions', 'parser');
    if (inner.value === undefined) part.at('parser').moveTo(inner);
  }
}
