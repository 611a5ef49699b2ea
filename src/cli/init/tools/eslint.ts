// Adds the macro's config to ESLint's, whether that is flat or an eslintrc.
import { relativeSpecifier } from '../../../compiler/diagnostics/diagnostic';
import { PACKAGE_NAME } from '../../../compiler/package';
import { findAbove } from '../../../compiler/paths';
import { SCRIPT_GLOB } from '../../../compiler/syntax/file-names';
import { appendToExport, importFrom, uses } from '../config/script';
import type { Setting } from '../config/setting';
import { MANIFEST, scriptsNamed, type Project, type Tool } from '../project';

const FLAT = 'destructure.macro/eslint';
const LEGACY = `node_modules/${PACKAGE_NAME}/eslintrc.js`;
const PURPOSE = 'show ESLint the names that the macro binds';

const flatConfigOf = (project: Project): string | undefined =>
  // Create React App's ESLint 8 doesn't look for a flat config.
  project.dependsOn('react-scripts') ? undefined : project.find(...scriptsNamed('eslint.config'));

const LEGACY_FILES = ['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((extension) => `.eslintrc${extension}`);

function legacyConfigOf(project: Project): string | undefined {
  const isInManifest = project.manifest.at('eslintConfig').isSet || project.dependsOn('react-scripts');
  return project.find(...LEGACY_FILES) ?? (isInManifest ? MANIFEST : undefined);
}

export const eslint: Tool = {
  name: 'ESLint',
  isIn: (project) => (flatConfigOf(project) ?? legacyConfigOf(project)) !== undefined,
  setUp(project) {
    const flat = flatConfigOf(project);
    const legacy = legacyConfigOf(project);
    if (flat)
      project.edit(flat, PURPOSE, ({ document }) => {
        if (!uses(document, FLAT)) appendToExport(document, importFrom(document, FLAT, 'destructure'));
      });
    else if (legacy && !project.mentions(legacy, /destructure\.macro\/eslintrc/)) {
      project.edit(legacy, PURPOSE, (root) => {
        extendLegacy(legacy === MANIFEST ? root.at('eslintConfig') : root);
      });
      if (project.mentions(legacy, /^[ -]*parser:/m) && !/\.c?js$/.test(legacy))
        project.tasks.push(
          `In ${legacy}, move each \`parser\` for scripts into \`parserOptions\`, or it replaces the macro's.`,
        );
    }
  },
};

function extendLegacy(config: Setting): void {
  // A workspace may have installed the package further up.
  const own = relativeSpecifier('.', findAbove(LEGACY) ?? LEGACY);
  config.at('extends').add('last', own);

  // A config's own parser would replace ours. So a later override restores ours, which then delegates to that parser.
  // { files: ['*.ts'], parser: 'p' }   -> adds { files: ['*.ts'], extends: [own], parserOptions: { parser: 'p' } }
  for (const part of [config, ...config.at('overrides').items]) {
    const parser = part.at('parser').value;
    const files = part === config ? [SCRIPT_GLOB] : (part.at('files').value ?? []);
    if (parser === undefined || !/[jt]sx?\b/.test(JSON.stringify(files))) continue;
    const parserOptions = { parser: part.at('parserOptions', 'parser').value ?? parser };
    config.at('overrides').add('last', { files, extends: [own], parserOptions });
  }
}
