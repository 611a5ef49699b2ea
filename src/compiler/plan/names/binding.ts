// Turns the chosen candidate into a binding, by working out how its value is reached:
//   use('./m.js', 'a')   -> an import at the top level, or a property of the namespace inside a function
import type * as t from '@babel/types';
import { isTopLevel, type MacroCall } from '../../calls/call';
import { CompileError } from '../../diagnostics/problem';
import type { Reference } from '../../syntax/scope';
import type { Context } from '../context';
import type { Access, BindingGroup, BoundName, PlannedBinding } from '../plan';
import { isInherited, protocolKey, type SourceView } from '../sources/view';
import type { Candidate } from './candidates';

/** `mayLink` says that an import or a re-export can stand where the call does. */
export function planBinding(candidate: Candidate, node: t.Node, mayLink: boolean, target?: t.Node): PlannedBinding {
  const { name, view } = candidate;
  if (view.error) throw new CompileError(view.error, view.root.node);
  const key = view.keyOf(name) ?? name;
  const typeForm: PlannedBinding['typeForm'] = () => {
    const [object] = candidate.key.value();
    if (object?.class) return 'class';
    return object?.isEnum ? 'enum' : undefined;
  };
  return {
    key,
    name,
    access: accessTo(candidate, key, mayLink),
    source: view.source,
    isAssumed: candidate.isAssumed ?? false,
    node,
    typeForm,
    target,
  };
}

/** If every host can import all the keys by name, they are read from the namespace, which their types describe. */
export function groupOf(view: SourceView, bindings: PlannedBinding[]): BindingGroup {
  const { root, reading } = view;
  const areNamed =
    reading === 'property' &&
    bindings.length > 0 &&
    bindings.every(({ key, access }) => access === 'type' || (view.canLink(key) && !access.includes('getattr')));
  return { root: root.kind === 'module' && areNamed ? { ...root, holder: 'namespace' } : root, bindings };
}

export const groupsOf = (views: SourceView[], bindings: Map<SourceView, PlannedBinding[]>): BindingGroup[] =>
  views.map((view) => groupOf(view, bindings.get(view) ?? []));

function accessTo({ view, typeOnly }: Candidate, key: string, mayLink: boolean): Access {
  if (typeOnly) return 'type';
  const { linker } = view.unit;
  if (protocolKey(view, '__getattr__') && !linker.find(view.base, key) && !isInherited(view, key)) {
    return linker.imprecisionOf(view.base).gap ? 'property-or-getattr' : 'getattr';
  }
  const interop = view.interopOf(key);
  if (mayLink && (interop || view.canLink(key))) return 'link';
  return interop === 'live' ? 'import' : view.reading;
}

/** Only at the top level of an ES module, and for a declared form only as a plain `const { a, b: c } = ...;`. */
export function canBecomeImport({ script }: Context, call: MacroCall): boolean {
  if (script.format !== 'module' || !isTopLevel(call)) return false;
  if (!call.declared) return true;
  const { declaration, entries } = call.declared;
  const standsAlone =
    declaration.kind === 'const' &&
    declaration.declarations.length === 1 &&
    script.syntax.parentOf(declaration) === script.syntax.program;
  return standsAlone && entries.every(({ target }) => target.type === 'Identifier');
}

export function boundNamesByReference(boundNames: BoundName[]): Map<Reference, BoundName> {
  const byReference = new Map<Reference, BoundName>();
  for (const bound of boundNames) {
    for (const reference of bound.references) byReference.set(reference, bound);
  }
  return byReference;
}
