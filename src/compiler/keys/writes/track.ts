// Walks forwards from where an object is created, through each use of it, one node at a time:
//   const o = {};  const alias = o;  alias.a = 1;   -> {}, o, alias, and there a write of `a`
import type * as t from '@babel/types';
import { isMember, unwrap, wrapped } from '../../syntax/nodes';
import type { AbstractObject, Layout, Site, Use, Value } from '../model/domain';
import { frameAround } from '../model/frames';
import { into, onward, useAt } from '../model/uses';
import { objectAt, valueAt } from '../model/values';
import { assignerOf, assignmentsAt, bindingFor, isLogicalAssignment, variableOf } from '../values/assignments';
import { keyNames } from '../values/key-names';
import { followReturn, passAsArgument } from './calls';
import { itemPatternsOf } from './collection-methods';
import { storeAsEntry, storeInCollection } from './collection-stores';
import { accessMember, destructure, storeIn } from './members';
import { EffectRecorder } from './recorder';

/** Parent nodes that only test or read a value, and don't keep it. */
const ONLY_LOOKS =
  /^(Expression|If|While|DoWhile|For|ForIn|Switch)Statement$|^(Unary|Binary|Sequence|Class)Expression$|^(SwitchCase|ClassDeclaration|JSXOpeningElement)$/;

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

/** The object that the expression at `site` creates, with a walk that starts there. */
export function allocate(
  site: Site,
  kind: AbstractObject['kind'],
  layout: () => Layout,
  traits?: Partial<AbstractObject>,
): Value {
  return track([objectAt(site, kind, layout, traits)], site);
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
  if (use.isTarget) fillTarget(recorder, use);
  else passToParent(recorder, use);
}

/** One step from an expression, by what its parent does with it. A parent that isn't known lets the object escape. */
function passToParent(recorder: EffectRecorder, use: Use): void {
  const { node, frame } = use;
  const { syntax } = frame.unit.script;
  const parent = syntax.parentOf(node);
  if (!parent) return;
  if (wrapped(parent) === node) {
    recorder.follow(onward(use, parent));
    return;
  }

  switch (parent.type) {
    case 'AwaitExpression':
      recorder.follow(onward(use, parent));
      return;
    case 'ConditionalExpression':
      if (parent.test !== node) recorder.follow(onward(use, parent, 'branch'));
      return;
    case 'LogicalExpression':
      if (parent.right === node || parent.operator !== '&&') recorder.follow(onward(use, parent, 'branch'));
      return;
    case 'VariableDeclarator':
      recorder.follow(into(use, parent.id));
      return;
    case 'AssignmentPattern':
      recorder.follow(into(use, parent.left, 'branch'));
      return;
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
    case 'ObjectProperty': {
      const literal = syntax.parentOf(parent);
      if (literal && parent.value === node)
        storeIn(
          recorder,
          use,
          () => valueAt(literal, frame),
          node,
          () => keyNames(parent.key, parent.computed, frame),
        );
      return;
    }
    case 'ArrayExpression':
      storeAsEntry(recorder, use, parent);
      storeIn(
        recorder,
        use,
        () => valueAt(parent, frame),
        node,
        () => [String(parent.elements.indexOf(node as t.Expression))],
      );
      return;
    case 'ForOfStatement':
      recorder.readAny(() => itemPatternsOf(use));
      return;
    case 'SpreadElement':
    case 'JSXSpreadAttribute': {
      const copy = syntax.parentOf(parent);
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
  recorder.readAny((key) => reads.readersOf(key).map(({ node, isTarget }) => ({ ...use, node, isTarget })));
  if (reads.sharesValues) recorder.escape({ ...use, isCopy: true }, 'shared');
  return true;
}

function fillTarget(recorder: EffectRecorder, use: Use): void {
  const { syntax } = use.frame.unit.script;
  const target = unwrap(use.node);
  if (target.type === 'Identifier') fillVariable(recorder, use, target);
  else if (target.type === 'AssignmentPattern') recorder.follow(into(use, target.left));
  else if (target.type === 'ObjectPattern') destructure(recorder, use, target);
  else if (target.type === 'ArrayPattern') {
    for (const [index, element] of target.elements.entries()) {
      if (element?.type === 'RestElement') recorder.escape({ ...use, isCopy: true }, 'lost');
      else if (element) recorder.read(String(index), into(use, element));
    }
  } else if (isMember(target)) {
    const assigner = assignerOf(syntax, target);
    const names = (): string[] | undefined => keyNames(target.property, target.computed, use.frame);
    if (assigner?.type === 'AssignmentExpression' && assigner.left === use.node)
      storeIn(recorder, use, () => valueAt(target.object, use.frame), assigner.right, names);
    else recorder.escape(use, 'lost');
  } else recorder.escape(use, 'lost');
}

/** An object that is assigned to a variable flows to each read that the assignment reaches. */
function fillVariable(recorder: EffectRecorder, use: Use, target: t.Identifier): void {
  const { syntax } = use.frame.unit.script;
  const binding = bindingFor(use.frame.unit.script, target);
  if (!binding) {
    recorder.escape(use, 'lost');
    return;
  }
  const isExported = (id: t.Node): boolean => {
    const assigner = assignerOf(syntax, id);
    const declaration = assigner?.type === 'VariableDeclarator' ? syntax.parentOf(assigner) : assigner;
    return (
      binding.kind !== 'parameter' && Boolean(declaration && syntax.parentOf(declaration)?.type.startsWith('Export'))
    );
  };
  if (binding.declarations.some(isExported)) recorder.escape(use, 'shared');

  const variable = variableOf(use.frame.unit.script, binding);
  const frame = frameAround(use.frame, binding.scope.node);
  for (const read of variable.reads) {
    const seen = assignmentsAt(syntax, variable, read);
    if (seen && !seen.assignments.some((assignment) => assignment.target === target)) continue;
    const certainty = !seen || seen.unsure ? 'guess' : seen.assignments.length > 1 ? 'branch' : 'sure';
    recorder.follow({ ...onward(use, read, certainty), frame });
  }
}
