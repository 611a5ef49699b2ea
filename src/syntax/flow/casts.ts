// `value as Type` is masked as `value ==    0`, which binds much as a cast does, and is a cast again in the tree.
import type * as t from '@babel/types';
import { blank, COMMENT_OR_STRING, masked, type Mask } from '../masks';
import { ParseFault, type Parse } from '../parse-fault';
import { typeMasksAt } from './types';

const BEFORE_A_TYPE = 'function f():';
const LIKELY_CAST = new RegExp(
  `${COMMENT_OR_STRING.source}|\\b(?:import|export)\\b[\\w\\s,]*\\{[^}]*\\}|(?<=[\\w$)\\]}>'"\`][ \\t]+)(as)\\b`,
  'g',
);

/** For the `as` at an offset. A fault in its type is returned. */
export function castMaskAt(text: string, start: number, parse: Parse): Mask | ParseFault {
  const typeStart = start + 'as'.length;
  const shift = typeStart - BEFORE_A_TYPE.length;
  // As a return type, it ends where the parser misses the function's body.
  for (let probe = BEFORE_A_TYPE + text.slice(typeStart); ;) {
    let parsed = parse(probe);
    if (parsed instanceof ParseFault) {
      const masks = typeMasksAt(probe, parsed.offset);
      if (masks) {
        probe = masked(probe, masks);
        continue;
      }
      const shortened = parse(`${probe.slice(0, parsed.offset)}\n{}`);
      if (shortened instanceof ParseFault) return parsed.movedTo(parsed.offset + shift);
      parsed = shortened;
    }
    const end = ((parsed.program.body[0] as t.FunctionDeclaration).returnType?.end ?? 0) + shift;
    return { start, text: `==${blank(text.slice(typeStart, end - 1))}0` };
  }
}

/** Masks for what look like casts. The parser stops at only one a pass, and in a generic arrow function at none. */
export function guessCasts(text: string, parse: Parse): Mask[] {
  const masks: Mask[] = [];
  let end = 0;
  for (const { index, 1: keyword } of text.matchAll(LIKELY_CAST)) {
    const mask = keyword && index >= end ? castMaskAt(text, index, parse) : undefined;
    if (!mask || mask instanceof ParseFault) continue;
    masks.push(mask);
    end = index + mask.text.length;
  }
  return masks;
}

/** `type` is the text that the mask hid. */
export function restoreCast(node: t.BinaryExpression, type: string): void {
  const { left: expression, right } = node;
  const place = { start: right.start, end: right.end, loc: right.loc };
  // `as const` says the same of a literal's keys in both languages.
  const cast = /^as\s+const$/.test(type)
    ? {
        type: 'TSAsExpression',
        typeAnnotation: {
          ...place,
          type: 'TSTypeReference',
          typeName: { ...place, type: 'Identifier', name: 'const' },
        },
      }
    : {
        type: 'TypeCastExpression',
        typeAnnotation: { ...place, type: 'TypeAnnotation', typeAnnotation: { ...place, type: 'AnyTypeAnnotation' } },
      };
  Object.assign(node, cast, { expression, left: undefined, right: undefined, operator: undefined });
}
