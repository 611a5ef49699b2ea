// Create React App lints as it builds. Without this package's ESLint config the build fails, with errors that don't
// mention the package. This prints a hint after those errors.
import { addNew, lazy } from '../../compiler/collections';
import { PACKAGE_NAME } from '../../compiler/package';
import { loadedModules } from '../loaded-modules';
import type { Compilation } from '../webpack/guard';

const ESLINT = /[\\/]eslint[\\/]lib[\\/]api\.js$/;
const OWN_PARSER = /[\\/]hosts[\\/]eslint[\\/]parser\.js$/;

function printHint(): void {
  if (loadedModules(ESLINT).length > 0 && loadedModules(OWN_PARSER).length === 0)
    console.warn(
      `${PACKAGE_NAME}: ESLint isn't set up for this macro, so it takes \`use\` for a hook, and the names that it binds for undefined.\nRun: npx destructure init`,
    );
}

/** A build prints its errors last, and then exits. */
export const explainFailedBuild = lazy(() =>
  process.once('exit', (code) => {
    if (code !== 0) printHint();
  }),
);

const tapped = new Set<object>();

/** The dev server clears the screen after each compile, so the hint is printed after the server's own report. */
export function explainFailedCompiles(compiler: Compilation['compiler']): void {
  if (addNew(tapped, compiler))
    compiler.hooks.done.tap({ name: PACKAGE_NAME, stage: 1 }, ({ compilation }) => {
      if (compilation.errors.length > 0) printHint();
    });
}
