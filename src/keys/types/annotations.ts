import type * as t from '@babel/types';
import { childAt, childrenAt, isFunction, parametersOf } from '../../syntax/nodes';
import type { Site, Value } from '../model';
import { withType } from './declared';
import { inside, membersOfType, type TypeSite } from './members';

/** Adds to a value what the type written on a name, a cast, a field or a function's result says of it. */
export function annotated(value: Value, site: Site): Value {
  const { node } = site;
  const written = childAt(node, isFunction(node) ? 'returnType' : 'typeAnnotation') as t.Node | null | undefined;
  if (written?.type.startsWith('TS')) return withType(value, () => membersOfType(typeAt(site, written)));

  const context = contextOf(site);
  if (!context) return value;
  return withType(value, () => {
    const { signature } = membersOfType(context.type);
    const parameters = signature
      ? [...childrenAt(signature.node, 'parameters'), ...childrenAt(signature.node, 'params')]
      : [];
    const [annotation] = parameters
      .slice(context.index, context.index + 1)
      .flatMap((parameter) => childrenAt(parameter, 'typeAnnotation'));
    return signature && annotation ? membersOfType(inside(signature, annotation)) : { keys: new Map(), isMap: false };
  });
}

/** Adds to an instance what `extends Base<Props>` says of it. */
export function withBaseType(value: Value, site: Site<t.Class>): Value {
  const { node } = site;
  const typeArguments = childAt(node, 'superTypeArguments') ?? childAt(node, 'superTypeParameters');
  if (!typeArguments) return value;
  const heritage = { type: 'TSTypeReference', typeName: node.superClass, typeArguments } as t.Node;
  return withType(value, () => membersOfType(typeAt(site, heritage)));
}

const typeAt = ({ frame }: Site, node: t.Node): TypeSite => ({ node, frame, arguments: new Map() });

/** For `props` in `const Card: FC<Props> = (props) => ...`: the function's type, and the parameter's place. */
function contextOf(site: Site): { type: TypeSite; index: number } | undefined {
  const { syntax } = site.frame.unit.script;
  const fn = syntax.parentOf(site.node);
  const holder = isFunction(fn) ? syntax.parentOf(fn) : undefined;
  if (!isFunction(fn) || !holder) return undefined;
  const [written] = childrenAt(holder.type === 'VariableDeclarator' ? holder.id : holder, 'typeAnnotation');
  const index = parametersOf(fn).indexOf(site.node);
  return written?.type.startsWith('TS') && index >= 0 ? { type: typeAt(site, written), index } : undefined;
}
