// Shows eslint-plugin-react the properties that a call reads, through synthetic nodes that are visited inside the call:
//   use(props, 'a')   ->   a = props.a
//
// A synthetic `MemberExpression` would reach every rule, and those that look for its tokens or its type would crash. So
// the node has the type that Babel's older parser gave to `props?.a`, which only that plugin still handles.
import type * as t from '@babel/types';
import { innermost, type MacroCall } from '../../compiler/calls/call';
import { append } from '../../compiler/collections';
import type { Plan } from '../../compiler/plan/plan';
import { isMember, literalKey, unwrap } from '../../compiler/syntax/nodes';
import type { Node, NodeAt } from './node-finder';

export const READ_TYPE = 'OptionalMemberExpression';

/** The nodes to visit inside each call. */
export type PropertyReads = Map<Node, object[]>;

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
    if (parent) for (const node of reads.flatMap((read) => nodeFor(read, parent) ?? [])) append(all, parent, node);
  };

  for (const expansion of plan.expansions) {
    if (expansion.kind !== 'bindings' && expansion.kind !== 'map') continue;
    for (const { root, bindings } of expansion.groups) {
      const path = root.kind === 'expression' ? accessPathOf(root.node, aliases) : undefined;
      if (!path) continue;
      const reads = bindings
        .filter(({ access }) => access === 'property' || access === 'property-or-getattr')
        .map(({ key, name, node, target }): Read => ({
          path: [...path, key],
          node,
          // A copy, since the plugin changes a pattern's parent.
          target: target ? { ...nodeAt(target, target.type) } : expansion.kind === 'map' ? {} : variable(name),
        }));
      add(expansion.call, reads);
    }
  }
  for (const [node, { call, path }] of aliases) add(call, readsFrom(plan.script.syntax.parentOf(node), path));
  return all;
}

const variable = (name: string): object => ({ type: 'Identifier', name });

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
  const [path, key] = [accessPathOf(node.object, aliases), literalKey(node.property, node.computed)];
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
  let object: object =
    root === 'this' ? { ...position, type: 'ThisExpression' } : { ...position, type: 'Identifier', name: root };
  const setParent = <Parent extends object>(parent: Parent): Parent => {
    // ESLint 8 sets the parent of each node that it visits.
    Object.defineProperty(object, 'parent', { get: () => parent, set: () => undefined });
    return parent;
  };
  for (const [index, name] of keys.entries()) {
    const type = index === first ? READ_TYPE : 'MemberExpression';
    object = setParent({
      ...position,
      type,
      object,
      property: { ...position, type: 'Identifier', name },
      computed: false,
    });
    members.push(object);
  }
  setParent({ ...position, type: 'VariableDeclarator', id: target, init: object, parent: call });
  return members[first];
}
