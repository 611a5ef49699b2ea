// Flow's newer types, masked as older ones. The macro reads nothing from a Flow type, so any that parses will do.
import { closerOf, endOf, hide, matchBefore, tokensFrom, type Mask } from '../masks';

/** The masks for the token at which the parser stopped, if that token is part of a newer type. */
export function typeMasksAt(text: string, offset: number): Mask[] | undefined {
  const token = { start: offset, text: /^(renders[?*]?|[\w$]+|\?:|\.{3}|.)/.exec(text.slice(offset))?.[0] ?? '' };
  const before = (pattern: RegExp): Mask | undefined => matchBefore(text, offset, pattern);
  // keyof T   ->   T
  const operator = before(/\b(asserts|hook|implies|infer|keyof|readonly|renders[?*]?)\s+$/);
  if (operator) return [hide(operator)];
  const component = componentMasks(text, offset);
  if (component) return component;

  switch (token.text) {
    case 'extends':
      // <T extends U>   ->   <T : U>, unless it is a conditional type
      return conditionalMasks(text, token) ?? [hide(token, ':')];
    case 'is':
      // x is T   ->   x | T
      return [hide(token, '|')];
    case 'renders':
    case 'renders?':
    case 'renders*':
      // () renders Row   ->   () : Row
      return [hide(token, before(/\)\s*$/) ? ':' : '|')];
    case 'const':
    case '...':
      // <const T>   ->   <T>, and [A, ...B]   ->   [A, B]
      return before(/[<[,]\s*$/) && [hide(token)];
    case ':':
    case '?:':
      // [first: A, second?: B]   ->   [first| A, second|  B]
      return before(/([[,]\s*[+-]?|\.{3})[\w$]+$/) && [hide(token, '|')];
    case 'in': {
      // { [K in Keys]?: V }   ->   { [K :  Keys] : V }
      const closer = before(/\[\s*[\w$]+\s+$/) && closerOf(text, offset);
      if (!closer) return undefined;
      return [hide(token, ':'), { ...closer, text: text.startsWith(']?', closer.start) ? '] ' : closer.text }];
    }
    default:
      return undefined;
  }
}

/** Masks `A extends B ? C : D` as `A | B | C | D`. */
function conditionalMasks(text: string, keyword: Mask): Mask[] | undefined {
  const asBar = (token: Mask): Mask => hide(token, /^\s*\|/.test(text.slice(endOf(token))) ? '' : '|');
  let previous: Mask | undefined;
  let question: Mask | undefined;
  for (const token of tokensFrom(text, keyword.start)) {
    if (token.text === ',' || token.text === ';') break;
    if (question && token.text === ':') return [keyword, question, token].map(asBar);
    if (token.text === '?' && !/^(extends|[|&]|=>)$/.test(previous?.text ?? '')) question ??= token;
    previous = token;
  }
  return undefined;
}

/** Masks `component<T>(title: T, ...Rest)` as `{title: T, ...Rest}`, if the parser stopped no later than its `(`. */
function componentMasks(text: string, offset: number): Mask[] | undefined {
  const start = matchBefore(text, offset, /\bcomponent\s*(<((?!\bcomponent[<(])[^])*)?$/)?.start;
  if (start === undefined) return undefined;
  const [, first, second] = tokensFrom(text, start);
  const opener = first?.text === '<' ? second : first;
  const closer = opener?.text === '(' && offset <= opener.start ? closerOf(text, opener.start) : undefined;
  if (!opener || closer?.text !== ')') return undefined;
  return [hide({ start, text: text.slice(start, opener.start) }), hide(opener, '{'), hide(closer, '}')];
}
