// Attaches written types to values:
//   function row(props: { title: string })   -> `props` is unknown, but has the key `title`
import type * as t from '@babel/types';
import { childrenAt, isFunction, literalKey, parametersOf } from '../../syntax/nodes';
import type { Site, Value } from '../model/domain';
import { withType } from '../model/values';
import { declarationsOf } from './declarations';
import { membersOfType } from './members';
import {
  applied,
  argumentsOf,
  childUnder,
  heritageOf,
  inside,
  parameterType,
  typeAt,
  type TypeSite,
} from './type-model';

/** Adds to a value what the type written on a name, a cast, a field or a function's result says of it. */
export function annotated(value: Value, site: Site, isAwaited = false): Value {
  const { node } = site;
  const written = childUnder(node, isFunction(node) ? 'returnType' : 'typeAnnotation');
  if (written?.type.startsWith('TS')) {
    const type = typeAt({ ...site, node: written });
    return withType(value, () => membersOfType(isAwaited ? promised(type) : type));
  }

  const context = contextOf(site);
  if (!context) return value;
  return withType(value, () => {
    const [signature] = context.types().flatMap((type) => membersOfType(type).signatures ?? []);
    return membersOfType(signature && parameterType(signature, context.index));
  });
}

function promised(type: TypeSite): TypeSite {
  const [written] = childrenAt(type.node, 'typeAnnotation');
  const isPromise = written?.type === 'TSTypeReference' && literalKey(written.typeName, false) === 'Promise';
  return (isPromise ? argumentsOf(inside(type, written))[0] : undefined) ?? type;
}

/** Adds to an instance what `extends Base<Props>` says of it. */
export function withBaseType(value: Value, site: Site<t.Class>): Value {
  const heritage = typeAt({ ...site, node: heritageOf(site.node) });
  return argumentsOf(heritage).length > 0 ? withType(value, () => membersOfType(heritage)) : value;
}

/**
 * For `props` in `const Card: FC<Props> = (props) => ...` and in `memo<Props>((props) => ...)`: the types that the
 * function may have, and the parameter's place.
 */
function contextOf(site: Site): { types: () => TypeSite[]; index: number } | undefined {
  const { syntax } = site.frame;
  const fn = syntax.parentOf(site.node);
  if (!isFunction(fn)) return undefined;
  const holder = syntax.parentOf(fn);
  const index = parametersOf(fn).indexOf(site.node);
  if (!holder || index < 0) return undefined;

  if (holder.type === 'CallExpression') {
    const call = typeAt({ ...site, node: holder });
    const place = holder.arguments.indexOf(fn as t.Expression);
    const types = (): TypeSite[] =>
      declarationsOf({ node: holder.callee, frame: site.frame }).flatMap(
        (callee) => parameterType(applied(callee, call), place) ?? [],
      );
    return argumentsOf(call).length > 0 ? { types, index } : undefined;
  }
  const [written] = childrenAt(holder.type === 'VariableDeclarator' ? holder.id : holder, 'typeAnnotation');
  return written?.type.startsWith('TS') ? { types: () => [typeAt({ ...site, node: written })], index } : undefined;
}
