// To a file that imports it, a module's `exportAll` calls look like stars, so it needn't be compiled first:
//   exportAll('./a.js', omit('./b.js', 'x'))   -> a star over a.js, and one over b.js without `x`
import { attempt, CompileError } from '../../diagnostics/problem';
import { locate } from '../../keys/model/values';
import { gapOfError, unknownNamespace } from '../../modules/link/module';
import { omitNames, type Namespace, type Star } from '../../modules/link/namespace';
import type { Context } from '../context';
import { PROTOCOL_NAMES, type SourceView } from '../sources/view';

export function exportAllStars({ script, sources, frame }: Context): Star[] {
  const exported = script.calls.filter(({ macro }) => macro === 'exportAll').flatMap((call) => call.sources);
  return exported.flatMap((source) => {
    const views = attempt(() => sources.starred(source));
    const location = locate({ node: source.node, frame });
    const namespaces =
      views instanceof CompileError ? [unknownNamespace(gapOfError(location, views))] : views.map(exportedBy);
    return namespaces.map((namespace) => ({ namespace, typeOnly: false }));
  });
}

/** What `exportAll` passes on of one view: no protocol name, and no hidden key or method unless `pick` lists it. */
function exportedBy({ namespace, base, isListed }: SourceView): Namespace {
  const unlisted = [...base.own.keys()].filter((name) => {
    const entry = base.own.get(name);
    return !isListed && entry?.kind === 'binding' && /hidden|method/.test(entry.key.kind);
  });
  return omitNames(namespace, [...PROTOCOL_NAMES, ...unlisted]);
}
