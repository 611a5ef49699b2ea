// Warns when Metro runs the macro through Babel with no adapter. That works until a source changes, and Metro then
// serves the old expansion from its cache.
import { lazy } from '../../compiler/collections';
import { readsOf } from '../../compiler/modules/disk/snapshot';
import { PACKAGE_NAME } from '../../compiler/package';
import type { Plan } from '../../compiler/plan/plan';
import { isScript } from '../../compiler/syntax/file-names';

const print = lazy(() => {
  console.warn(
    `warning: ${PACKAGE_NAME}: Metro's cache doesn't see the files that the macro reads, so a later bundle may be stale.\nRun: npx destructure init`,
  );
});

export function warnOfMissingAdapter(plan: Plan): void {
  // jest-expo tells Babel that it is Metro.
  if (process.env.JEST_WORKER_ID !== undefined) return;
  const { files, folders } = readsOf(plan.observations());
  const isSource = (file: string): boolean =>
    file !== plan.script.file && (isScript(file) || /(?<!config|package)\.json$/.test(file));
  const sources = [...folders, ...files.filter(isSource)];
  if (sources.some((read) => !read.includes('node_modules'))) print();
}
