// Shows eslint-plugin-react the properties that a call reads, through synthetic nodes that are visited inside the call:
//   use(props, 'a')   ->   a = props.a
//
// A synthetic `MemberExpression` would reach every rule, and those that look for its tokens or its type would crash. So
// the node has the type that Babel's older parser gave to `props?.a`, which only that plugin still handles. The tree
// keeps its shape for rules that walk it themselves.
import type * as t from '@babel/types';
import type { SourceCode } from 'eslint';
import { innermost, type MacroCall } from '../../compiler/calls/call';
import { append } from '../../compiler/collections';
import type { Plan } from '../../compiler/plan/plan';
import { isMember, literalKey, unwrap, type VisitorKeys } from '../../compiler/syntax/nodes';
import type { Node, NodeAt } from './node-finder';

const READ_TYPE = 'OptionalMemberExpression';

/** The nodes to visit inside each call. */
type PropertyReads = Map<Node, object[]>;

/** `this.props.a` is `['this', 'props', 'a']`. */
type AccessPath = [root: string, ...keys: string[]];

/** Each reference to a name that was taken from `this`, with the path that the name stands for. */
type Aliases = Map<t.Node, { call: MacroCall; path: AccessPath }>;

interface Read {
  path: AccessPath;
  /** Where problems with the property are reported. */
  node: t.Node;
  /** The variable or pattern that receives the value. Rules follow deeper reads through it. */
  target: object;
}

export function propertyReadsOf(plan: Plan, nodeAt: NodeAt): PropertyReads {
  const aliases = aliasesIn(plan);
  const all: PropertyReads = new Map();
  const add = (call: MacroCall, reads: Read[]): void => {
    const parent = reads.length > 0 ? nodeAt(call.node, 'CallExpression') : undefined;
    if (!parent) return;
    for (const read of reads) {
      const node = nodeFor(read, parent);
      if (node) append(all, parent, node);
    }
  };

  for (const expansion of plan.expansions) {
    if (expansion.kind !== 'bindings' && expansion.kind !== 'map') continue;
    for (const { root, bindings } of expansion.groups) {
      const path = root.kind === 'expression' ? accessPathOf(root.node, aliases) : undefined;
      if (!path) continue;
      const reads = bindings
        .filter(({ access }) => access === 'property' || access === 'property-or-getattr')
        .map(({ key, name, node, target }): Read => {
          const plain = expansion.kind === 'map' ? {} : { type: 'Identifier', name };
          // A pattern is copied, since the plugin changes its parent.
          return { path: [...path, key], node, target: target ? { ...nodeAt(target, target.type) } : plain };
        });
      add(expansion.call, reads);
    }
  }
  for (const [node, { call, path }] of aliases) add(call, readsFrom(plan.script.syntax.parentOf(node), path));
  return all;
}

/**
 * The plugin can't be told that a variable is `this.props`, so each reference to the variable is spelt out:
 *   use(this, 'props'); props.a   ->   this.props.a
 */
function aliasesIn({ boundNames }: Plan): Aliases {
  const aliases: Aliases = new Map();
  for (const { call, binding, references } of boundNames)
    if (unwrap(innermost(binding.source).node).type === 'ThisExpression')
      for (const { node } of references) aliases.set(node, { call, path: ['this', binding.key] });
  return aliases;
}

/** What `alias.a` or `const { a } = alias` reads. */
function readsFrom(parent: t.Node | undefined, path: AccessPath): Read[] {
  const read = (node: t.Node, computed: boolean): Read[] => {
    const key = literalKey(node, computed);
    return key === undefined ? [] : [{ path: [...path, key], node, target: {} }];
  };
  if (isMember(parent)) return read(parent.property, parent.computed);
  if (parent?.type !== 'VariableDeclarator' || parent.id.type !== 'ObjectPattern') return [];
  return parent.id.properties.flatMap((entry) => (entry.type === 'RestElement' ? [] : read(entry.key, entry.computed)));
}

/**
 * The path that an expression reads, if every key is a literal:
 *   props['a'].b         ->   ['props', 'a', 'b']
 *   props[key], load()   ->   undefined
 */
function accessPathOf(expression: t.Node, aliases: Aliases): AccessPath | undefined {
  const node = unwrap(expression);
  if (node.type === 'ThisExpression') return ['this'];
  if (node.type === 'Identifier') return aliases.get(node)?.path ?? [node.name];
  if (!isMember(node)) return undefined;
  const path = accessPathOf(node.object, aliases);
  const key = literalKey(node.property, node.computed);
  return path && key !== undefined ? [...path, key] : undefined;
}

/**
 * Builds `target = root.a.b`, and returns the member expression that the plugin starts from:
 *   props.a.b        ->   props.a
 *   this.props.a.b   ->   this.props.a
 *   this.props       ->   undefined
 */
function nodeFor({ path: [root, ...keys], node, target }: Read, call: Node): object | undefined {
  // The range is empty, so that layout rules find no token in it. Reports use `loc`, not the range.
  const position = { range: [node.start, node.start], loc: node.loc };
  const first = root === 'this' ? 1 : 0;
  const members: object[] = [];
  const identifier = (name: string): object => ({ ...position, type: 'Identifier', name });
  let object = root === 'this' ? { ...position, type: 'ThisExpression' } : identifier(root);
  const setParent = <Parent extends object>(parent: Parent): Parent => {
    // ESLint 8 sets the parent of each node that it visits.
    Object.defineProperty(object, 'parent', { get: () => parent, set: () => undefined });
    return parent;
  };
  for (const [index, name] of keys.entries()) {
    const type = index === first ? READ_TYPE : 'MemberExpression';
    object = setParent({ ...position, type, object, property: identifier(name), computed: false });
    members.push(object);
  }
  setParent({ ...position, type: 'VariableDeclarator', id: target, init: object, parent: call });
  return members[first];
}

interface Step {
  target: unknown;
  phase?: number;
  args?: unknown[] | undefined;
}

const ENTER = 1;
const EXIT = 2;

/**
 * Makes ESLint visit the nodes at the end of their calls. From version 9, it lists the steps of a traversal before it
 * creates the rules, and runs them afterwards.
 */
export function addSteps(sourceCode: Partial<Pick<SourceCode, 'traverse'>>, reads: PropertyReads): void {
  const steps = reads.size > 0 ? sourceCode.traverse?.() : undefined;
  if (!Array.isArray(steps)) return;
  const nodesAt: ReadonlyMap<unknown, object[]> = reads;
  for (const step of steps.splice(0) as Step[]) {
    const targets = step.phase === EXIT ? nodesAt.get(step.target) : undefined;
    for (const target of targets ?? [])
      for (const phase of [ENTER, EXIT]) steps.push({ ...step, target, phase, args: [target] });
    steps.push(step);
  }
}

/** For ESLint 8: adds the nodes as children of their calls. Returns visitor keys that lead to them and no further. */
export function addChildren(keys: VisitorKeys, reads: PropertyReads): VisitorKeys {
  if (reads.size === 0) return keys;
  for (const [call, nodes] of reads) Object.defineProperty(call, 'propertyReads', { value: nodes });
  return { ...keys, CallExpression: [...(keys.CallExpression ?? []), 'propertyReads'], [READ_TYPE]: [] };
}
