// Walks forwards from where an object is created, through each use of it, one node at a time:
//   const o = {};  const alias = o;  alias.a = 1;   -> {}, o, alias, and there a write of `a`
import type * as t from '@babel/types';
import { isMember, unwrap, wrapped, type Member } from '../../syntax/nodes';
import type { AbstractObject, Site, Use, Value } from '../model/domain';
import { frameAround } from '../model/frames';
import { certaintyAmong, into, onward, useAt } from '../model/uses';
import { keyNames, valueAt } from '../model/values';
import { assignerOf, assignmentsAt, bindingFor, isLogicalAssignment, variableOf } from '../values/assignments';
import { followReturn, passAsArgument } from './calls';
import { itemPatternsOf } from './collection-methods';
import { accessMember, destructure } from './members';
import { EffectRecorder } from './recorder';
import { storeIn, storeInArray, storeInCollection, storeInObject } from './stores';

/** Parent nodes that only test or read a value, and don't keep it, unless `nextUse` says that they pass it on. */
const ONLY_LOOKS =
  /^(Expression|If|While|DoWhile|For|ForIn|Switch)Statement$|^(Unary|Binary|Sequence|Class|Conditional|Logical)Expression$|^(SwitchCase|ClassDeclaration|JSXOpeningElement)$/;

/** Adds a walk to each object. It runs when first needed, from `origin` unless `start` gives other uses. */
export function track(value: Value, origin: Site, start = followOrigin): Value {
  return value.map((object): AbstractObject => {
    if (object.kind === 'constant' || object.kind === 'unknown') return object;
    let recorder: EffectRecorder | undefined;
    const walk = (): EffectRecorder => {
      if (recorder) return recorder;
      recorder = new EffectRecorder(object, origin, advance);
      recorder.run(start);
      return recorder;
    };
    return { ...object, walks: [...object.walks, walk] };
  });
}

function followOrigin(recorder: EffectRecorder): void {
  recorder.follow(useAt(recorder.origin));
}

/** Adds a walk that starts at the pattern or the declared name that a value is assigned to. */
export function trackTarget(value: Value, target: Site): Value {
  return track(value, target, (recorder) => {
    recorder.follow(useAt(target, true));
  });
}

/** Adds a walk that starts at several expressions, such as each `this` of a constructor. */
export function trackFrom(value: Value, origin: Site, expressions: readonly t.Node[]): Value {
  return track(value, origin, (recorder) => {
    for (const node of expressions) recorder.follow(useAt({ node, frame: origin.frame }));
  });
}

function advance(recorder: EffectRecorder, use: Use): void {
  if (use.isTarget) {
    fillTarget(recorder, use);
    return;
  }
  const parent = use.frame.syntax.parentOf(use.node);
  if (!parent) return;
  const next = nextUse(use, parent);
  if (next) recorder.follow(next);
  else passToParent(recorder, use, parent);
}

/** Where the object flows, if the parent of an expression does nothing but pass it on. */
function nextUse(use: Use, parent: t.Node): Use | undefined {
  if (wrapped(parent) === use.node) return onward(use, parent);
  switch (parent.type) {
    case 'AwaitExpression':
      return onward(use, parent);
    case 'ConditionalExpression':
      return parent.test === use.node ? undefined : onward(use, parent, 'branch');
    case 'LogicalExpression':
      return parent.left === use.node && parent.operator === '&&' ? undefined : onward(use, parent, 'branch');
    case 'VariableDeclarator':
      return into(use, parent.id);
    case 'AssignmentPattern':
      return into(use, parent.left, 'branch');
    default:
      return undefined;
  }
}

/** What any other parent does with the object. One that isn't known lets it escape. */
function passToParent(recorder: EffectRecorder, use: Use, parent: t.Node): void {
  const { node, frame } = use;
  switch (parent.type) {
    case 'AssignmentExpression':
      if (parent.operator !== '=' && !isLogicalAssignment(parent)) return;
      if (parent.right === node) recorder.follow(into(use, parent.left));
      recorder.follow(onward(use, parent, parent.operator === '=' ? 'sure' : 'branch'));
      return;
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      if (parent.object === node) accessMember(recorder, use, parent);
      return;
    case 'JSXMemberExpression':
      recorder.read(parent.property.name, onward(use, parent));
      return;
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      if (parent.callee === node || passToMacro(recorder, use)) return;
      passAsArgument(recorder, use, parent);
      storeInCollection(recorder, use, parent);
      return;
    case 'ObjectProperty':
      storeInObject(recorder, use, parent);
      return;
    case 'ArrayExpression':
      storeInArray(recorder, use, parent);
      return;
    case 'ForOfStatement':
      recorder.readAny(() => itemPatternsOf(use));
      return;
    case 'SpreadElement':
    case 'JSXSpreadAttribute': {
      const copy = frame.syntax.parentOf(parent);
      if (copy?.type === 'ObjectExpression') recorder.follow({ ...onward(use, copy, 'guess'), isCopy: true });
      else recorder.escape({ ...use, isCopy: true }, 'lost');
      return;
    }
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      followReturn(recorder, use);
      return;
    case 'ExportSpecifier':
    case 'ExportDefaultDeclaration':
    case 'TSExportAssignment':
      recorder.escape(use, 'shared');
      return;
    default:
      if (!ONLY_LOOKS.test(parent.type)) recorder.escape(use, 'lost');
  }
}

/** `use(o, 'a')` -> the references to `a` read that key of `o`. False when the use is no macro's source. */
function passToMacro(recorder: EffectRecorder, use: Use): boolean {
  const reads = use.frame.unit.macros.readsOf(use.node);
  if (!reads) return false;
  recorder.readAny((key) => reads.readersOf(key).map((reader) => ({ ...use, ...reader })));
  if (reads.sharesValues) recorder.escape({ ...use, isCopy: true }, 'shared');
  return true;
}

function fillTarget(recorder: EffectRecorder, use: Use): void {
  const target = unwrap(use.node);
  if (target.type === 'Identifier') fillVariable(recorder, use, target);
  else if (target.type === 'AssignmentPattern') recorder.follow(into(use, target.left));
  else if (target.type === 'ObjectPattern') destructure(recorder, use, target);
  else if (target.type === 'ArrayPattern') destructureArray(recorder, use, target);
  else if (isMember(target)) fillMember(recorder, use, target);
  else recorder.escape(use, 'lost');
}

function destructureArray(recorder: EffectRecorder, use: Use, pattern: t.ArrayPattern): void {
  for (const [index, element] of pattern.elements.entries()) {
    if (element?.type === 'RestElement') recorder.escape({ ...use, isCopy: true }, 'lost');
    else if (element) recorder.read(String(index), into(use, element));
  }
}

function fillMember(recorder: EffectRecorder, use: Use, target: Member): void {
  const assigner = assignerOf(use.frame.syntax, target);
  if (assigner?.type !== 'AssignmentExpression' || assigner.left !== use.node) {
    recorder.escape(use, 'lost');
    return;
  }
  const slot = {
    holder: () => valueAt(target.object, use.frame),
    keys: () => keyNames(target, use.frame),
  };
  storeIn(recorder, use, slot, assigner.right);
}

/** An object that is assigned to a variable flows to each read that the assignment reaches. */
function fillVariable(recorder: EffectRecorder, use: Use, target: t.Identifier): void {
  const { syntax } = use.frame;
  const binding = bindingFor(use.frame.script, target);
  if (!binding) {
    recorder.escape(use, 'lost');
    return;
  }
  const isExported = (id: t.Node): boolean => {
    const assigner = assignerOf(syntax, id);
    const declaration = assigner?.type === 'VariableDeclarator' ? syntax.parentOf(assigner) : assigner;
    return Boolean(declaration && syntax.parentOf(declaration)?.type.startsWith('Export'));
  };
  if (binding.kind !== 'parameter' && binding.declarations.some(isExported)) recorder.escape(use, 'shared');

  const variable = variableOf(use.frame.script, binding);
  const frame = frameAround(use.frame, binding.scope.node);
  for (const read of variable.reads) {
    const seen = assignmentsAt(syntax, variable, read);
    if (seen && !seen.assignments.some((assignment) => assignment.target === target)) continue;
    const certainty = seen ? certaintyAmong(seen.assignments.length, seen.unsure !== undefined) : 'guess';
    recorder.follow({ ...onward(use, read, certainty), frame });
  }
}
