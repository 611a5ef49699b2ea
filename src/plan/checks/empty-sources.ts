// exportAll('./parts/*.js')   -> a warning, where each file has only a default export
import { innermost } from '../../calls/call';
import { quote } from '../../diagnostics/advice';
import { attempt, Refusal } from '../../diagnostics/problem';
import { noExports, onlyDefaultExports } from '../../diagnostics/warnings';
import type { Context } from '../context';
import { declaredNamesOf } from '../sources/declared-types';
import { textOf } from '../names/candidates';
import type { Report } from '../report';
import { PROTOCOL_NAMES, type Supply } from '../sources/view';

export function warnOfEmptySources(context: Context, report: Report): void {
  for (const { macro, sources, declared } of context.script.calls) {
    if (macro === 'use' || macro === 'keysOf' || declared) continue;
    // Beside `defaults`, a star is there for whatever else the same files come to export.
    if (sources.some((source) => innermost(source).kind === 'defaults')) continue;
    for (const source of sources) {
      const supplies = attempt(() => context.supplies.starred(source));
      const [first] = supplies instanceof Refusal ? [] : supplies;
      if (!first || supplies instanceof Refusal || !supplies.every((supply) => isEmpty(context, supply))) continue;
      const describe = supplies.every(hasDefault) ? onlyDefaultExports : noExports;
      // The fixes take a specifier, and not an `import * as` binding.
      const { carrier } = first;
      const specifier = carrier.kind === 'module' && carrier.namespaceImport ? quote(carrier.specifier) : undefined;
      report.warn(
        describe({ ...textOf(context, first), ...(specifier && { code: specifier, label: specifier }) }),
        source.node,
      );
    }
  }
}

function isEmpty(context: Context, supply: Supply): boolean {
  const { carrier, base, isListed } = supply;
  const { linker } = context;
  if (carrier.kind !== 'module' || isListed || linker.limitsOf(base).gap) return false;
  for (const name of linker.namesOf(base)) {
    const isPassedOver = name === 'default' || name === 'prototype' || PROTOCOL_NAMES.includes(name);
    if (!isPassedOver) return false;
  }
  return context.typing === 'none' || !declaredNamesOf(context, supply)?.size;
}

/** `module.exports` and a JSON value stand for a default export. */
const hasDefault = ({ base, carrier }: Supply): boolean =>
  base.own.has('default') ||
  (carrier.kind === 'module' && carrier.holder !== 'namespace' && !base.own.has('__esModule'));
