// Parses Flow. Wherever Babel's plugin stops at newer syntax, that syntax is masked and the parser runs again.
import type * as t from '@babel/types';
import { endOf, hide, masked, matchBefore, tokensFrom, type Mask } from '../masks';
import { forEachNode } from '../nodes';
import { furthest, ParseFailure, type Parse } from '../parse-failure';
import { castMaskAt, guessCasts, restoreCast } from './casts';
import { typeMasksAt } from './types';

/** Masks that got the parser past `failure`, which is still reported if they prove not to be in a node of `kind`. */
interface Repair {
  kind: 'cast' | 'declaration' | 'type';
  masks: Mask[];
  failure: ParseFailure;
}

export function parseFlow(source: string, parse: Parse): t.File | ParseFailure {
  const plain = parse(source);
  if (!(plain instanceof ParseFailure)) return plain;
  const guesses = guessCasts(source, parse);
  const guessed = parseMasked(source, guesses, parse);
  if (!(guessed instanceof ParseFailure) || guesses.length === 0) return guessed;
  const unguessed = parseMasked(source, [], parse);
  return unguessed instanceof ParseFailure ? furthest(unguessed, guessed) : unguessed;
}

/** Parses until it succeeds, adding a repair at each failure and dropping each guessed cast that proves wrong. */
function parseMasked(source: string, guessed: Mask[], parse: Parse): t.File | ParseFailure {
  const repairs: Repair[] = [];
  let text = source;
  let guesses = guessed;
  for (;;) {
    const parsed = parse(masked(text, guesses));
    let wrong: Set<Mask>;
    if (parsed instanceof ParseFailure) {
      wrong = guessesOver(guesses, [{ start: parsed.offset, text: ' ' }]);
      if (wrong.size === 0) {
        const last = repairs.at(-1)?.failure;
        const repair = last?.offset === parsed.offset ? last : repairFor(text, parsed, parse);
        if (repair instanceof ParseFailure) return repair;
        repairs.push(repair);
        text = masked(text, repair.masks);
        wrong = guessesOver(guesses, repair.masks);
      }
    } else {
      const casts = [...guesses, ...repairs.flatMap(({ kind, masks }) => (kind === 'cast' ? masks : []))];
      const strayCasts = restoreCasts(parsed, casts, source);
      wrong = new Set(guesses.filter((guess) => strayCasts.has(guess)));
      if (wrong.size === 0) return checkRepairs(parsed, repairs, source);
    }
    guesses = guesses.filter((guess) => !wrong.has(guess));
  }
}

const guessesOver = (guesses: Mask[], masks: Mask[]): Set<Mask> =>
  new Set(guesses.filter((guess) => masks.some((mask) => guess.start < endOf(mask) && mask.start < endOf(guess))));

function repairFor(text: string, failure: ParseFailure, parse: Parse): Repair | ParseFailure {
  const { offset } = failure;
  if (/^as\b/.test(text.slice(offset))) {
    const mask = castMaskAt(text, offset, parse);
    return mask instanceof ParseFailure ? mask : { kind: 'cast', masks: [mask], failure };
  }
  // After a bare word, the parser reports a missing semicolon before the space, and not at the next token.
  const start = offset + text.slice(offset).search(/[^ \t]|$/);
  if (start > offset) {
    const repair = repairFor(text, failure.movedTo(start), parse);
    if (!(repair instanceof ParseFailure)) return { ...repair, failure };
    return repair.offset === start ? failure : repair;
  }
  const declaration = declarationMasksAt(text, offset);
  const masks = declaration ?? typeMasksAt(text, offset);
  return masks ? { kind: declaration ? 'declaration' : 'type', masks, failure } : failure;
}

/** Turns masked casts back into casts. Returns the masks that didn't parse as a comparison, such as one in a string. */
function restoreCasts(file: t.File, masks: Mask[], source: string): Set<Mask> {
  const byEnd = new Map(masks.map((mask) => [endOf(mask), mask]));
  const stray = new Set(masks);
  forEachNode(file, (node) => {
    if (node.type !== 'BinaryExpression' || node.operator !== '==' || node.right.type !== 'NumericLiteral') return;
    const mask = byEnd.get(node.right.end ?? 0);
    if (mask && stray.delete(mask)) restoreCast(node, source.slice(mask.start, endOf(mask)));
  });
  return stray;
}

/** Checks that each repair is in a type or a declaration. One that isn't has hidden a real syntax error. */
function checkRepairs(file: t.File, repairs: Repair[], source: string): t.File | ParseFailure {
  const open = new Set(repairs.filter(({ kind }) => kind !== 'cast'));
  forEachNode(file, (node) => {
    const isType = /^(Declare|Interface|OpaqueType|Type(Alias|Annotation|Parameter))/.test(node.type);
    if (!isType && node.type !== 'FunctionDeclaration') return;
    for (const repair of open) {
      const start = repair.masks[0]?.start ?? 0;
      const holds = (node.start ?? 0) <= start && start < (node.end ?? 0);
      const explainsIt = isType ? holds : repair.kind === 'declaration' && node.start === start;
      if (!explainsIt) continue;
      if (node.type === 'FunctionDeclaration') restoreName(node, source);
      open.delete(repair);
    }
  });
  const [misplaced] = open;
  return misplaced?.failure ?? file;
}

/**
 * Masks a `component` or a `hook` as a function. The parser's `stop` is at the name or, after `export`, at the keyword.
 *   component Row(id: string) {}  -> function $$$$(id: string) {}
 */
function declarationMasksAt(text: string, stop: number): Mask[] | undefined {
  const offset = stop + (/^(component|hook)[ \t]+/.exec(text.slice(stop))?.[0].length ?? 0);
  const keyword = matchBefore(text, offset, /\b(component|hook)[ \t]+$/);
  const name = /^[\w$]+(?=\s*[<(])/.exec(text.slice(offset))?.[0];
  if (!keyword || name === undefined) return undefined;
  // `function` is longer than `hook`, and takes room from the name.
  const head = { start: keyword.start, text: keyword.text + name };
  if (head.text.length < 'function $'.length) return undefined;
  const masks = [{ start: head.start, text: `function ${'$'.repeat(head.text.length - 'function '.length)}` }];

  for (const token of tokensFrom(text, offset)) if (token.text === '(') return [...masks, ...renamedProps(text, token)];
  return masks;
}

/** ('data-id' as id: string)   ->   (id: string) */
function renamedProps(text: string, opener: Mask): Mask[] {
  const tokens = [opener, ...tokensFrom(text, opener.start + 1)];
  return tokens.flatMap((token, index) => {
    const separator = tokens[index - 2];
    const prop = tokens[index - 1];
    const startsProp = separator === opener || separator?.text === ',';
    return token.text === 'as' && prop && startsProp ? [hide(prop), hide(token)] : [];
  });
}

/** Gives a masked declaration its real name and position back. */
function restoreName({ id }: t.FunctionDeclaration, source: string): void {
  const name = id && matchBefore(source, id.end ?? 0, /[\w$]+$/);
  if (!name) return;
  if (id.loc) id.loc.start.column += name.start - (id.start ?? 0);
  Object.assign(id, { name: name.text, start: name.start });
}
