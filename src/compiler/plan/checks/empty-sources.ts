// Warns of a `useAll`, `exportAll` or `mapOf` that can take nothing from its module:
//   exportAll('./parts/*.js')   -> a warning, where each file has only a default export
import { innermost } from '../../calls/call';
import { quote, type SourceText } from '../../diagnostics/advice';
import { orUndefined } from '../../diagnostics/problem';
import { noExports, onlyDefaultExports } from '../../diagnostics/warnings';
import type { Context } from '../context';
import type { Report } from '../report';
import { declaredNamesOf } from '../sources/declared-types';
import { PROTOCOL_NAMES, textOf, type SourceView } from '../sources/view';

export function warnOfEmptySources(context: Context, report: Report): void {
  for (const { macro, sources, declared } of context.script.calls) {
    if (macro === 'use' || macro === 'keysOf' || declared) continue;
    // Beside `defaults`, a source is there for whatever else the same files come to export.
    if (sources.some((source) => innermost(source).kind === 'defaults')) continue;
    for (const source of sources) {
      const views = orUndefined(() => context.sources.starred(source)) ?? [];
      const [first] = views;
      if (!first || !views.every(isEmpty)) continue;
      const describe = views.every(hasDefault) ? onlyDefaultExports : noExports;
      report.warn(describe(specifierTextOf(first)), source.node);
    }
  }
}

/** The fixes take a specifier, and not an `import * as` binding. */
function specifierTextOf(view: SourceView): SourceText {
  const text = textOf(view);
  if (view.root.kind !== 'module' || !view.root.namespaceImport) return text;
  const specifier = quote(view.root.specifier);
  return { ...text, code: specifier, label: specifier };
}

function isEmpty(view: SourceView): boolean {
  const { root, base, isListed } = view;
  const { linker, typing } = view.unit;
  if (root.kind !== 'module' || isListed || linker.imprecisionOf(base).gap) return false;
  for (const name of linker.namesOf(base)) {
    const isPassedOver = name === 'default' || name === 'prototype' || PROTOCOL_NAMES.includes(name);
    if (!isPassedOver) return false;
  }
  return typing === 'none' || !declaredNamesOf(view)?.size;
}

/** `module.exports` and a JSON value stand for a default export. */
const hasDefault = ({ base, root }: SourceView): boolean =>
  base.own.has('default') || (root.kind === 'module' && root.holder !== 'namespace' && !base.own.has('__esModule'));
