// Shows eslint-plugin-react the properties that a call takes: `use(props, 'a')` is visited as `props.a` too.
//
// A made-up node of a standard type would reach every rule, and those that look for its tokens or its type would fail. So
// it has the type that Babel's older parser gave to `props?.a`, which that plugin still follows and other rules don't.
import type * as t from '@babel/types';
import { innermost, type MacroCall } from '../../calls/call';
import { append } from '../../collections';
import type { Plan } from '../../plan/plan';
import { isMember, literalKey, unwrap } from '../../syntax/nodes';
import type { Node } from './definitions';
import type { NodeAt } from './scopes';

export const READ_TYPE = 'OptionalMemberExpression';

/** The nodes to visit inside each call. */
export type PropertyReads = Map<Node, object[]>;

/** A variable or `this`, then the keys that lead on from it. */
type Path = [root: string, ...keys: string[]];

/** The references to names that were taken from `this`. */
type Aliases = Map<t.Node, { call: MacroCall; path: Path }>;

interface Read {
  path: Path;
  /** Where it is reported. */
  node: t.Node;
  /** The variable or pattern that is given the value, through which rules follow deeper reads. */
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
      const path = root.kind === 'expression' ? pathOf(root.node, aliases) : undefined;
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

/** The plugin can't be told that a variable is `this.props`, as after `use(this, 'props')`, so each use is spelt out. */
function aliasesIn({ boundNames }: Plan): Aliases {
  const aliases: Aliases = new Map();
  for (const { call, binding, references } of boundNames)
    if (unwrap(innermost(binding.source).node).type === 'ThisExpression')
      for (const { node } of references) aliases.set(node, { call, path: ['this', binding.key] });
  return aliases;
}

/** What `alias.a` or `const { a } = alias` reads. */
function readsFrom(parent: t.Node | undefined, path: Path): Read[] {
  const read = (node: t.Node, computed: boolean): Read[] => {
    const key = literalKey(node, computed);
    return key === undefined ? [] : [{ path: [...path, key], node, target: {} }];
  };
  if (isMember(parent)) return read(parent.property, parent.computed);
  if (parent?.type !== 'VariableDeclarator' || parent.id.type !== 'ObjectPattern') return [];
  return parent.id.properties.flatMap((entry) => (entry.type === 'RestElement' ? [] : read(entry.key, entry.computed)));
}

function pathOf(expression: t.Node, aliases: Aliases): Path | undefined {
  const node = unwrap(expression);
  if (node.type === 'ThisExpression') return ['this'];
  if (node.type === 'Identifier') return aliases.get(node)?.path ?? [node.name];
  if (!isMember(node)) return undefined;
  const [path, key] = [pathOf(node.object, aliases), literalKey(node.property, node.computed)];
  return path && key !== undefined ? [...path, key] : undefined;
}

/** Builds `target = root.a.b`, and gives the link that reads from the variable, or from a member of `this`. */
function nodeFor({ path: [root, ...keys], node, target }: Read, call: Node): object | undefined {
  // It covers no token, so layout rules have nothing to skip. Reports go by `loc`.
  const place = { range: [node.start, node.start], loc: node.loc };
  const first = root === 'this' ? 1 : 0;
  const links: object[] = [];
  let object: object =
    root === 'this' ? { ...place, type: 'ThisExpression' } : { ...place, type: 'Identifier', name: root };
  const adopt = <Parent extends object>(parent: Parent): Parent => {
    // ESLint 8 sets the parent of each node that it visits.
    Object.defineProperty(object, 'parent', { get: () => parent, set: () => undefined });
    return parent;
  };
  for (const [index, name] of keys.entries()) {
    const type = index === first ? READ_TYPE : 'MemberExpression';
    object = adopt({ ...place, type, object, property: { ...place, type: 'Identifier', name }, computed: false });
    links.push(object);
  }
  adopt({ ...place, type: 'VariableDeclarator', id: target, init: object, parent: call });
  return links[first];
}
