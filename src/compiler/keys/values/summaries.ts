// Most functions of a package return what can't be read, whatever they are given. That is found once and cached:
//   import { useContext } from 'react';   useContext(Theme)   -> unknown, without reading React again
import type * as t from '@babel/types';
import type { Gap } from '../../diagnostics/gaps';
import { importOf } from '../../syntax/exports';
import { isMember, parametersOf, unwrap, type Call } from '../../syntax/nodes';
import type { Binding } from '../../syntax/scope';
import type { Syntax } from '../../syntax/syntax';
import type { ImportedFunction, Site, Value } from '../model/domain';
import { enter, resultOf, UNKNOWN_ARGUMENTS } from '../model/frames';
import { locate, staticKey, unknown } from '../model/values';
import { importSpecifierOf, writerOf } from './assignments';

/** Undefined when there is no summary, and the call has to be read. */
export function summarisedResult(site: Site<Call>): Value | undefined {
  const { unit, syntax } = site.frame;
  const callee = importedFunctionAt(syntax, unwrap(site.node.callee));
  if (!callee || unit.interpreter.helperFor(site.node)) return undefined;
  return unit.modules.summaryOf(callee, locate(site))?.flatMap(unknown);
}

/** Why the results of a function are unknown. Undefined when any is known, or may depend on the call. */
export function summarise(callee: Value): Gap[] | undefined {
  const gaps: Gap[] = [];
  for (const { fn } of callee) {
    if (!fn || fn.node.async || fn.node.generator || fn.node.returnType) return undefined;
    if (fn.frame.syntax.thisUses.has(fn.node)) return undefined;
    for (const object of resultOf(fn, fn, UNKNOWN_ARGUMENTS)) {
      const gap = object.kind === 'unknown' && !object.declared ? object.layout().gap : undefined;
      if (!gap) return undefined;
      gaps.push(gap);
    }
    const frame = enter(fn, fn, UNKNOWN_ARGUMENTS);
    if (!frame || parametersOf(fn.node).some((parameter) => frame.stored.has(parameter))) return undefined;
  }
  return gaps;
}

function importedFunctionAt(syntax: Syntax, callee: t.Node): ImportedFunction | undefined {
  const id = isMember(callee) ? callee.object : callee;
  const binding = id.type === 'Identifier' ? syntax.bindingAt(id) : undefined;
  const specifier = importSpecifierOf(syntax, binding);
  if (!binding || !specifier) return undefined;
  const member = isMember(callee) ? staticKey(callee) : undefined;
  if (isMember(callee) && (member === undefined || !isOnlyReadFrom(syntax, binding))) return undefined;
  return { ...importOf(syntax, specifier), member };
}

/** False where the file may put a function of its own on the imported object. */
function isOnlyReadFrom(syntax: Syntax, binding: Binding): boolean {
  return syntax.referencesTo(binding).every(({ node, role }) => {
    const parent = syntax.parentOf(node);
    if (role !== 'read' || parent?.type === 'JSXMemberExpression') return true;
    return isMember(parent) && !writerOf(syntax, parent);
  });
}
