// The two TypeScript declarations that make an object at run time:
//   enum Size { Small }   -> { Small }          namespace Units { export const cm = 1; }   -> { cm }
import type * as t from '@babel/types';
import { declaredBy, hasValue } from '../../syntax/exports';
import { childrenAt, nameOf } from '../../syntax/nodes';
import type { Definition, Site, Value } from '../model/domain';
import { definitionAt, objectAt, unknownAt, valueAt } from '../model/values';
import { childUnder } from '../types/type-model';

function closedObject(site: Site, entries: [string, Definition][]): Value {
  const keys = new Map(entries.map(([name, definition]) => [name, [definition]]));
  const isEnum = site.node.type === 'TSEnumDeclaration';
  return [objectAt(site, 'object', () => ({ keys }), { closed: true, isEnum })];
}

export function enumValue({ node, frame }: Site<t.TSEnumDeclaration>): Value {
  // Babel 8 puts the members in a body of their own.
  const members = childrenAt(childUnder(node, 'body') ?? node, 'members') as t.TSEnumMember[];
  const define = (member: t.TSEnumMember): Definition => {
    const site = { node: member, frame };
    return definitionAt(site, member.initializer ?? (() => unknownAt(site, 'expression')));
  };
  return closedObject(
    { node, frame },
    members.map((member) => [nameOf(member.id), define(member)]),
  );
}

export function namespaceValue({ node, frame }: Site<t.TSModuleDeclaration>): Value {
  const { body } = node;
  if (node.declare || !body) return unknownAt({ node, frame }, 'expression');
  if (body.type === 'TSModuleDeclaration') {
    return closedObject(
      { node, frame },
      declaredBy(body).map(({ name }) => [name, definitionAt({ node: body, frame }, body)]),
    );
  }
  const exported = body.body.flatMap((statement) =>
    statement.type === 'ExportNamedDeclaration' && hasValue(statement.declaration)
      ? declaredBy(statement.declaration)
      : [],
  );
  return closedObject(
    { node, frame },
    exported.map((id) => [id.name, definitionAt({ node: id, frame }, () => valueAt(id, frame))]),
  );
}
