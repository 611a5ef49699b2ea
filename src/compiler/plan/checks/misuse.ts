// Uses of a bound name that would throw at run time:
//   use(o, 'a');  a = 1;   -> an error          log(a);  use(o, 'a');   -> an error
import type * as t from '@babel/types';
import { codeOf, listingOf } from '../../calls/label';
import type { Script } from '../../calls/script';
import { assignedName, usedTooEarly } from '../../diagnostics/catalogue';
import { CompileError } from '../../diagnostics/problem';
import { isFunction } from '../../syntax/nodes';
import { alwaysRunsIn } from '../../syntax/reaching';
import type { Reference } from '../../syntax/scope';
import type { Syntax } from '../../syntax/syntax';
import { callMadeBy, mentionsOf, precedes } from '../../syntax/timing';
import type { BindingGroup, BoundName, SourceRoot } from '../plan';

/** `root` is where the name comes from, and `groups` are all of its call's. */
export function checkUses({ syntax, text }: Script, bound: BoundName, root: SourceRoot, groups: BindingGroup[]): void {
  const { call } = bound;
  const { source, isAssumed, access } = bound.binding;
  const references = call.declared ? outsideLaterDefaults(syntax, bound, groups) : bound.references;
  for (const { node, role, scope } of references) {
    if (role === 'write') {
      const listed = source.kind === 'pick' ? source.names.find(({ name }) => name === node.name) : undefined;
      const code = codeOf(listed && 'source' in source ? source.source : source, text);
      throw new CompileError(assignedName(node.name, call.macro, code, listed ? listingOf(listed) : node.name), node);
    }
    // An import has its value from the start.
    if (role !== 'read' || access === 'link' || (scope === call.scope && precedes(root.node, node))) continue;
    if (runsBefore(syntax, node, root.node, new Set())) {
      throw new CompileError(usedTooEarly(node.name, call.node.loc?.start.line, isAssumed), node);
    }
  }
}

/** Leaves out a read in a later default, which is fine: the second `a` of `const { a, b = a } = use(o, 'a', 'b')`. */
function outsideLaterDefaults(syntax: Syntax, { binding, references }: BoundName, groups: BindingGroup[]): Reference[] {
  const bindings = groups.flatMap((group) => group.bindings);
  const later = bindings.slice(bindings.indexOf(binding) + 1);
  return references.filter(
    ({ node, role }) => role !== 'read' || !later.some(({ target }) => target && syntax.contains(target, node)),
  );
}

/** Whether a node surely runs before `ready`, also by way of a function that is called early. */
function runsBefore(syntax: Syntax, node: t.Node, ready: t.Node, seen: Set<t.Node>): boolean {
  const owner = syntax.functionOf(node);
  if (owner === syntax.functionOf(ready)) return node === ready || precedes(node, ready);
  if (!isFunction(owner) || owner.async || owner.generator || seen.has(owner)) return false;
  seen.add(owner);

  if (!alwaysRunsIn(syntax, owner, node)) return false;
  return mentionsOf(syntax, owner).some((mention) => {
    const call = callMadeBy(syntax, mention);
    return call !== undefined && runsBefore(syntax, call, ready, seen);
  });
}
