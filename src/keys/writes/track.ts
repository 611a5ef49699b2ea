// Follows a thing forwards through the code, one node at a time.
import type * as t from '@babel/types';
import { isMember, unwrap, wrapped } from '../../syntax/nodes';
import { frameAround } from '../model/frames';
import { keyNames } from '../values/key-names';
import type { Lead, Site, Thing, Value } from '../model/domain';
import { into, leadAt, onward, valueAt } from '../model/values';
import { assignmentsAt, bindingFor, fillerOf, isLogicalAssignment, variableOf } from '../values/assignments';
import { followReturn, handOver } from './calls';
import { visitorsOf } from './collection-methods';
import { destructure, storeIn, touchMember } from './members';
import { Recorder } from './recorder';
import { storeAsEntry, storeInCollection } from './collection-stores';

/** Parents that look at a value and keep no hold of it. */
const ONLY_LOOKS =
  /^(Expression|If|While|DoWhile|For|ForIn|Switch)Statement$|^(Unary|Binary|Sequence|Class)Expression$|^(SwitchCase|ClassDeclaration|JSXOpeningElement)$/;

/** Adds a trail to each thing. It is walked when first needed, from `origin` unless `start` gives other leads. */
export function track(value: Value, origin: Site, start = followOrigin): Value {
  return value.map((thing): Thing => {
    if (thing.kind === 'constant' || thing.kind === 'unknown') return thing;
    let recorder: Recorder | undefined;
    const trail = (): Recorder => {
      if (recorder) return recorder;
      recorder = new Recorder(thing, origin, advance);
      recorder.run(start);
      return recorder;
    };
    return { ...thing, trails: [...thing.trails, trail] };
  });
}

function followOrigin(recorder: Recorder): void {
  recorder.follow(leadAt(recorder.origin));
}

/** Tracks a value from the pattern or declared name that takes it in. */
export function trackTarget(value: Value, target: Site): Value {
  return track(value, target, (recorder) => {
    recorder.follow(leadAt(target, true));
  });
}

/** Tracks a value from the expressions that give it. */
export function trackFrom(value: Value, origin: Site, expressions: readonly t.Node[]): Value {
  return track(value, origin, (recorder) => {
    for (const node of expressions) recorder.follow(leadAt({ node, frame: origin.frame }));
  });
}

function advance(recorder: Recorder, lead: Lead): void {
  if (lead.isTarget) fillTarget(recorder, lead);
  else passToParent(recorder, lead);
}

function passToParent(recorder: Recorder, lead: Lead): void {
  const { node, frame } = lead;
  const { syntax } = frame.unit.script;
  const parent = syntax.parentOf(node);
  if (!parent) return;
  if (wrapped(parent) === node) {
    recorder.follow(onward(lead, parent));
    return;
  }

  switch (parent.type) {
    case 'AwaitExpression':
      recorder.follow(onward(lead, parent));
      return;
    case 'ConditionalExpression':
      if (parent.test !== node) recorder.follow(onward(lead, parent, 'branch'));
      return;
    case 'LogicalExpression':
      if (parent.right === node || parent.operator !== '&&') recorder.follow(onward(lead, parent, 'branch'));
      return;
    case 'VariableDeclarator':
      recorder.follow(into(lead, parent.id));
      return;
    case 'AssignmentPattern':
      recorder.follow(into(lead, parent.left, 'branch'));
      return;
    case 'AssignmentExpression':
      if (parent.operator !== '=' && !isLogicalAssignment(parent)) return;
      if (parent.right === node) recorder.follow(into(lead, parent.left));
      recorder.follow(onward(lead, parent, parent.operator === '=' ? 'sure' : 'branch'));
      return;
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      if (parent.object === node) touchMember(recorder, lead, parent);
      return;
    case 'JSXMemberExpression':
      recorder.read(parent.property.name, onward(lead, parent));
      return;
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      if (parent.callee === node || passToMacro(recorder, lead)) return;
      handOver(recorder, lead, parent);
      storeInCollection(recorder, lead, parent);
      return;
    case 'ObjectProperty': {
      const literal = syntax.parentOf(parent);
      if (literal && parent.value === node)
        storeIn(
          recorder,
          lead,
          () => valueAt(literal, frame),
          node,
          () => keyNames(parent.key, parent.computed, frame),
        );
      return;
    }
    case 'ArrayExpression':
      storeAsEntry(recorder, lead, parent);
      storeIn(
        recorder,
        lead,
        () => valueAt(parent, frame),
        node,
        () => [String(parent.elements.indexOf(node as t.Expression))],
      );
      return;
    case 'ForOfStatement':
      recorder.readAny(() => visitorsOf(lead));
      return;
    case 'SpreadElement':
    case 'JSXSpreadAttribute': {
      const copy = syntax.parentOf(parent);
      if (copy?.type === 'ObjectExpression') recorder.follow({ ...onward(lead, copy, 'guess'), isCopy: true });
      else recorder.escape({ ...lead, isCopy: true }, true);
      return;
    }
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      followReturn(recorder, lead);
      return;
    case 'ExportSpecifier':
    case 'ExportDefaultDeclaration':
    case 'TSExportAssignment':
      recorder.escape(lead, false);
      return;
    default:
      if (!ONLY_LOOKS.test(parent.type)) recorder.escape(lead, true);
  }
}

function passToMacro(recorder: Recorder, lead: Lead): boolean {
  const reads = lead.frame.unit.macroReads(lead.node);
  if (!reads) return false;
  recorder.readAny((key) => reads.readersOf(key).map(({ node, isTarget }) => ({ ...lead, node, isTarget })));
  if (reads.sharesValues) recorder.escape({ ...lead, isCopy: true }, false);
  return true;
}

function fillTarget(recorder: Recorder, lead: Lead): void {
  const { syntax } = lead.frame.unit.script;
  const target = unwrap(lead.node);
  if (target.type === 'Identifier') fillVariable(recorder, lead, target);
  else if (target.type === 'AssignmentPattern') recorder.follow(into(lead, target.left));
  else if (target.type === 'ObjectPattern') destructure(recorder, lead, target);
  else if (target.type === 'ArrayPattern') {
    for (const [index, element] of target.elements.entries()) {
      if (element?.type === 'RestElement') recorder.escape({ ...lead, isCopy: true }, true);
      else if (element) recorder.read(String(index), into(lead, element));
    }
  } else if (isMember(target)) {
    const filler = fillerOf(syntax, target);
    const names = (): string[] | undefined => keyNames(target.property, target.computed, lead.frame);
    if (filler?.type === 'AssignmentExpression' && filler.left === lead.node)
      storeIn(recorder, lead, () => valueAt(target.object, lead.frame), filler.right, names);
    else recorder.escape(lead, true);
  } else recorder.escape(lead, true);
}

function fillVariable(recorder: Recorder, lead: Lead, target: t.Identifier): void {
  const { syntax } = lead.frame.unit.script;
  const binding = bindingFor(lead.frame.unit.script, target);
  if (!binding) {
    recorder.escape(lead, true);
    return;
  }
  const isExported = (id: t.Node): boolean => {
    const filler = fillerOf(syntax, id);
    const declaration = filler?.type === 'VariableDeclarator' ? syntax.parentOf(filler) : filler;
    return (
      binding.kind !== 'parameter' && Boolean(declaration && syntax.parentOf(declaration)?.type.startsWith('Export'))
    );
  };
  if (binding.declarations.some(isExported)) recorder.escape(lead, false);

  const variable = variableOf(lead.frame.unit.script, binding);
  const frame = frameAround(lead.frame, binding.scope.node);
  for (const read of variable.reads) {
    const seen = assignmentsAt(syntax, variable, read);
    if (seen && !seen.assignments.some((assignment) => assignment.target === target)) continue;
    const certainty = !seen || seen.unsure ? 'guess' : seen.assignments.length > 1 ? 'branch' : 'sure';
    recorder.follow({ ...onward(lead, read, certainty), frame });
  }
}
