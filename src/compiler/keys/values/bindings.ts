// The value of a variable is whatever the assignments that reach it have stored:
//   let o = { a: 1 };  o = { b: 1 };  keysOf(o)   -> `b`
import type * as t from '@babel/types';
import { lazy, memo } from '../../collections';
import { importOf } from '../../syntax/exports';
import { childAt, isCall, isFunction, parametersOf, stringOf, withoutDefault, wrapped } from '../../syntax/nodes';
import type { Binding } from '../../syntax/scope';
import type { Syntax } from '../../syntax/syntax';
import { callMadeBy } from '../../syntax/timing';
import { wrapperValue } from '../commonjs/exports';
import type { Frame, Site, Value } from '../model/domain';
import { frameAround } from '../model/frames';
import {
  constantAt,
  gapAt,
  importedAt,
  keyNames,
  markUnordered,
  objectAt,
  union,
  unknown,
  unknownAt,
  valueAt,
} from '../model/values';
import { memberOf } from '../shape';
import { annotated } from '../types/annotations';
import { trackTarget } from '../writes/track';
import { assignerOf, assignmentsAt, isLogicalAssignment, variableOf } from './assignments';
import { functionLiteral, LayoutBuilder, typeOfCopy } from './literals';

/** Without `at`, the value that the binding has once its file has run. */
export function valueOfBinding(binding: Binding, from: Frame, at?: t.Node): Value {
  const { script, syntax } = from;
  const frame = frameAround(from, binding.scope.node);
  const site = { node: at ?? binding.declarations[0] ?? binding.scope.node, frame };
  const seen = assignmentsAt(syntax, variableOf(script, binding), at);
  if (!seen) return unknownAt(site, 'expression');
  if (seen.assignments.length === 0) return constantAt(site, undefined);
  const value = union(seen.assignments.map(({ target }) => storedIn({ node: target, frame })));
  return markUnordered(value, seen.unsure && gapAt({ node: seen.unsure, frame }, 'unsure-write'));
}

/** The value that is assigned to a pattern, or to a part of one. */
function storedIn(site: Site): Value {
  return memo(site.frame.stored, site.node, () =>
    annotated(site.frame.unit.macros.valueAt(site) ?? assignedValue(site), site),
  );
}

function assignedValue(site: Site): Value {
  const { node, frame } = site;
  const { syntax } = frame;
  const parent = syntax.parentOf(node);
  if (!parent) return unknownAt(site, 'expression');
  if (wrapped(parent) || parent.type === 'TSParameterProperty') return storedIn({ node: parent, frame });
  if (isFunction(parent)) {
    const isName = 'id' in parent && parent.id === node;
    if (!isName) return argumentFor(site, parent);
    return trackTarget(
      parent.type === 'FunctionExpression' ? valueAt(parent, frame) : [functionLiteral({ node: parent, frame })],
      site,
    );
  }

  switch (parent.type) {
    case 'Program':
      return wrapperValue(frame, (node as t.Identifier).name);
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
    case 'ClassExpression':
      return trackTarget(valueAt(parent, frame), site);
    case 'TSImportEqualsDeclaration':
      return trackTarget(valueAt(parent.moduleReference, frame), site);
    case 'ArrayPattern': {
      const index = parent.elements.findIndex((element) => element === node);
      return memberOf(storedIn({ node: parent, frame }), String(index), {
        node: assignerOf(syntax, parent) ?? parent,
        frame,
      });
    }
    case 'VariableDeclarator':
      return parent.init ? valueAt(parent.init, frame) : unknownAt(site, 'expression');
    case 'AssignmentExpression':
      return parent.operator === '=' || isLogicalAssignment(parent)
        ? valueAt(parent.right, frame)
        : unknownAt(site, 'expression');
    case 'AssignmentPattern': {
      const given = storedIn({ node: parent, frame });
      const defined = given.filter(({ kind, constant }) => kind !== 'constant' || constant !== undefined);
      const mayBeMissing = defined.length < given.length || given.some(({ kind }) => kind === 'unknown');
      return mayBeMissing ? union([defined, valueAt(parent.right, frame)]) : given;
    }
    case 'ObjectProperty':
    case 'RestElement':
      return partOfObject(site, parent);
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier': {
      const { specifier, name } = importOf(syntax, parent);
      return trackTarget(importedAt(site, specifier, name), site);
    }
    default:
      return unknownAt(site, 'expression');
  }
}

/** `const { a, ...rest } = o` -> `a` is `o.a`, and `rest` is a copy of `o` without `a`. */
function partOfObject(site: Site, part: t.ObjectProperty | t.RestElement): Value {
  const { frame } = site;
  const { syntax } = frame;
  const pattern = syntax.parentOf(part);
  if (pattern?.type !== 'ObjectPattern') return unknownAt(site, 'expression');
  const whole = storedIn({ node: pattern, frame });
  const assigner = assignerOf(syntax, pattern);
  const at = { node: assigner && !isFunction(assigner) ? assigner : pattern, frame };

  if (part.type === 'ObjectProperty') {
    const names = keyNames(part, frame);
    return names?.length ? union(names.map((name) => memberOf(whole, name, at))) : unknownAt(site, 'computed-key');
  }
  const taken = lazy(() =>
    pattern.properties.map((property) => (property.type === 'RestElement' ? [] : keyNames(property, frame))),
  );
  const except = (): string[] => taken().flatMap((names) => names ?? []);
  const layoutOf = (): LayoutBuilder => {
    const layout = new LayoutBuilder();
    layout.spread(whole, at, except());
    if (taken().some((names) => !names || names.length > 1)) layout.defineUnknown(gapAt(site, 'computed-key'));
    return layout;
  };
  const rest = objectAt(site, 'object', layoutOf, { declared: typeOfCopy(() => whole, except) });
  return trackTarget([rest], site);
}

/**
 * A parameter has a value in the frame of a call, and in a function that is called where it is written:
 *   ((o) => keysOf(o))({ a: 1 })   -> `a`
 */
function argumentFor(site: Site, fn: t.Function): Value {
  const { node, frame } = site;
  const entered = frame.call?.callee === fn ? frame.call : undefined;
  const args = entered?.arguments ?? argumentsInPlace(frame.syntax, fn);
  const index = parametersOf(fn).indexOf(node);
  if (!args || index < 0 || args.slice(0, index + 1).some(({ type }) => type === 'SpreadElement'))
    return unknownParameter(site);
  const argument = args[index];
  if (!argument) return constantAt(site, undefined);
  if (!entered?.sharedBy) return valueAt(argument, entered?.site.frame ?? frame);
  const string = stringOf(argument);
  return string === undefined ? unknownAt(site, 'out-of-steps') : constantAt(site, string);
}

/** A function with a name may also call itself, with other arguments. */
function argumentsInPlace(syntax: Syntax, fn: t.Function): t.Node[] | undefined {
  if ('id' in fn && fn.id) return undefined;
  const call = callMadeBy(syntax, fn);
  return isCall(call) && call.callee === syntax.withWrappers(fn) ? call.arguments : undefined;
}

function unknownParameter(site: Site): Value {
  const declared = site.node.type === 'TSParameterProperty' ? site.node.parameter : site.node;
  const target = withoutDefault(declared);
  const gap = gapAt(site, childAt(target, 'typeAnnotation') ? 'typed-parameter' : 'parameter');
  return unknown({ ...gap, name: target.type === 'Identifier' ? target.name : undefined });
}
