// Warns of a `useAll`, `exportAll` or `mapOf` that can take nothing from its module:
//   exportAll('./parts/*.js')   -> a warning, where each file has only a default export
import { innermost } from '../../calls/call';
import { quote } from '../../diagnostics/advice';
import { attempt, CompileError } from '../../diagnostics/problem';
import { noExports, onlyDefaultExports } from '../../diagnostics/warnings';
import type { Context } from '../context';
import type { Report } from '../report';
import { declaredNamesOf } from '../sources/declared-types';
import { textOf } from '../sources/text';
import { PROTOCOL_NAMES, type SourceView } from '../sources/view';

export function warnOfEmptySources(context: Context, report: Report): void {
  for (const { macro, sources, declared } of context.script.calls) {
    if (macro === 'use' || macro === 'keysOf' || declared) continue;
    // Beside `defaults`, a source is there for whatever else the same files come to export.
    if (sources.some((source) => innermost(source).kind === 'defaults')) continue;
    for (const source of sources) {
      const views = attempt(() => context.sources.starred(source));
      const [first] = views instanceof CompileError ? [] : views;
      if (!first || views instanceof CompileError || !views.every((view) => isEmpty(context, view))) continue;
      const describe = views.every(hasDefault) ? onlyDefaultExports : noExports;
      // The fixes take a specifier, and not an `import * as` binding.
      const { root } = first;
      const specifier = root.kind === 'module' && root.namespaceImport ? quote(root.specifier) : undefined;
      report.warn(
        describe({ ...textOf(context, first), ...(specifier && { code: specifier, label: specifier }) }),
        source.node,
      );
    }
  }
}

function isEmpty(context: Context, view: SourceView): boolean {
  const { root, base, isListed } = view;
  const { linker } = context;
  if (root.kind !== 'module' || isListed || linker.imprecisionOf(base).gap) return false;
  for (const name of linker.namesOf(base)) {
    const isPassedOver = name === 'default' || name === 'prototype' || PROTOCOL_NAMES.includes(name);
    if (!isPassedOver) return false;
  }
  return context.typing === 'none' || !declaredNamesOf(context, view)?.size;
}

/** `module.exports` and a JSON value stand for a default export. */
const hasDefault = ({ base, root }: SourceView): boolean =>
  base.own.has('default') || (root.kind === 'module' && root.holder !== 'namespace' && !base.own.has('__esModule'));
