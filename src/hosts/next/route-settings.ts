// Next.js reads some exports of a route from its text, before any loader runs. If `exportAll` exported them they would
// be silently ignored, and a proxy would run on every path. So that is an error:
//   app/page.js:   exportAll({ runtime: 'edge' })   ->   an error
//   lib/page.js:   exportAll({ runtime: 'edge' })   ->   no error
import { relativeSpecifier, toDiagnostic } from '../../compiler/diagnostics/diagnostic';
import { problem, text, type Problem } from '../../compiler/diagnostics/problem';
import { withErrors, type Expanded } from '../../compiler/expand';
import { bindingsIn } from '../../compiler/plan/plan';

const SETTINGS = ['runtime', 'maxDuration', 'preferredRegion'];

const READ_FROM_TEXT: [files: RegExp, names: string[]][] = [
  [/^((proxy|middleware)\.|pages\/)/, ['config', ...SETTINGS]],
  [/^app\/(.*\/)?(page|layout|route)\./, SETTINGS],
  [/^app\/(.*\/)?sitemap\./, ['generateSitemaps', ...SETTINGS]],
  [/^app\/(.*\/)?((apple-)?icon|(opengraph|twitter)-image)\d?\./, ['generateImageMetadata', ...SETTINGS]],
];

const hiddenRouteSetting = (name: string): Problem =>
  problem(
    'misplaced-call',
    text`Next.js reads \`${name}\` from the text of this file, and wouldn't see one that \`exportAll\` exports.`,
    text`Export it yourself here, or leave it out: omit(source, '${name}').`,
  );

/** Adds an error for each such export. `root` is the app's folder. */
export function withRouteErrors(expanded: Expanded, file: string, root: string): Expanded {
  const route = relativeSpecifier(root, file).replace(/^\.\/(src\/)?/, '');
  const [, names = []] = READ_FROM_TEXT.find(([files]) => files.test(route)) ?? [];
  const errors = bindingsIn(expanded.plan, 'exports')
    .filter(({ name, access }) => access !== 'type' && names.includes(name))
    .map(({ name, node }) => toDiagnostic(hiddenRouteSetting(name), node, root));
  return withErrors(expanded, errors);
}
