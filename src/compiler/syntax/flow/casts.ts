// Flow's `value as Type` is masked as `value ==    0`, which has much the same precedence. After parsing, the
// comparison is turned back into a cast.
import type * as t from '@babel/types';
import { blank, COMMENT_OR_STRING, masked, type Mask } from '../masks';
import { ParseFailure, type Parse } from '../parse-failure';
import { typeMasksAt } from './types';

const BEFORE_A_TYPE = 'function f():';
const LIKELY_CAST = new RegExp(
  `${COMMENT_OR_STRING.source}|\\b(?:import|export)\\b[\\w\\s,]*\\{[^}]*\\}|(?<=[\\w$)\\]}>'"\`][ \\t]+)(as)\\b`,
  'g',
);

/** The mask for the cast whose `as` is at `start`, or the failure to parse its type. */
export function castMaskAt(text: string, start: number, parse: Parse): Mask | ParseFailure {
  const typeStart = start + 'as'.length;
  const shift = typeStart - BEFORE_A_TYPE.length;
  // To find where the type ends, parse it as a return type: the parser stops where it expects the function's body.
  let probe = BEFORE_A_TYPE + text.slice(typeStart);
  for (;;) {
    let parsed = parse(probe);
    if (parsed instanceof ParseFailure) {
      const masks = typeMasksAt(probe, parsed.offset);
      if (masks) {
        probe = masked(probe, masks);
        continue;
      }
      const shortened = parse(`${probe.slice(0, parsed.offset)}\n{}`);
      if (shortened instanceof ParseFailure) return parsed.movedTo(parsed.offset + shift);
      parsed = shortened;
    }
    const end = ((parsed.program.body[0] as t.FunctionDeclaration).returnType?.end ?? 0) + shift;
    return { start, text: `==${blank(text.slice(typeStart, end - 1))}0` };
  }
}

/**
 * Masks for everything that looks like a cast. Waiting for the parser to stop at each would take a pass per cast, and
 * in a generic arrow function it doesn't stop at the cast at all.
 */
export function guessCasts(text: string, parse: Parse): Mask[] {
  const masks: Mask[] = [];
  let end = 0;
  for (const { index, 1: keyword } of text.matchAll(LIKELY_CAST)) {
    const mask = keyword && index >= end ? castMaskAt(text, index, parse) : undefined;
    if (!mask || mask instanceof ParseFailure) continue;
    masks.push(mask);
    end = index + mask.text.length;
  }
  return masks;
}

/** Turns a masked comparison into a cast. `type` is the text that the mask hid. */
export function restoreCast(node: t.BinaryExpression, type: string): void {
  const { left: expression, right } = node;
  const place = { start: right.start, end: right.end, loc: right.loc };
  // `as const` means the same for a literal's keys in Flow as in TypeScript.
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
