// Babel's Flow plugin lacks Flow's newer syntax. Wherever the parser stops at some, it is masked and the parser runs again.
import { traverseFast } from '@babel/types';
import type * as t from '@babel/types';
import { endOf, masked, type Mask } from '../masks';
import { furthest, ParseFault, type Parse } from '../parse-fault';
import { castMaskAt, guessCasts, restoreCast } from './casts';
import { declarationMasksAt, restoreName } from './declarations';
import { typeMasksAt } from './types';

/** `fault` stands after all, unless the tree shows that the masks were in the place for their `kind`. */
interface Repair {
  kind: 'cast' | 'declaration' | 'type';
  masks: Mask[];
  fault: ParseFault;
}

export function parseFlow(source: string, parse: Parse): t.File | ParseFault {
  const plain = parse(source);
  if (!(plain instanceof ParseFault)) return plain;
  const guesses = guessCasts(source, parse);
  const guessed = parseMasked(source, guesses, parse);
  if (!(guessed instanceof ParseFault) || guesses.length === 0) return guessed;
  const unguessed = parseMasked(source, [], parse);
  return unguessed instanceof ParseFault ? furthest(unguessed, guessed) : unguessed;
}

function parseMasked(source: string, guessed: Mask[], parse: Parse): t.File | ParseFault {
  const repairs: Repair[] = [];
  let [text, guesses] = [source, guessed];
  for (;;) {
    const parsed = parse(masked(text, guesses));
    let wrong: Set<Mask>;
    if (parsed instanceof ParseFault) {
      wrong = guessesOver(guesses, [{ start: parsed.offset, text: ' ' }]);
      if (wrong.size === 0) {
        const last = repairs.at(-1)?.fault;
        const repair = last?.offset === parsed.offset ? last : repairFor(text, parsed, parse);
        if (repair instanceof ParseFault) return repair;
        repairs.push(repair);
        text = masked(text, repair.masks);
        wrong = guessesOver(guesses, repair.masks);
      }
    } else {
      const casts = [...guesses, ...repairs.flatMap(({ kind, masks }) => (kind === 'cast' ? masks : []))];
      const strayCasts = restoreCasts(parsed, casts, source);
      wrong = new Set(guesses.filter((guess) => strayCasts.has(guess)));
      if (wrong.size === 0) return confirm(parsed, repairs, source);
    }
    guesses = guesses.filter((guess) => !wrong.has(guess));
  }
}

const guessesOver = (guesses: Mask[], masks: Mask[]): Set<Mask> =>
  new Set(guesses.filter((guess) => masks.some((mask) => guess.start < endOf(mask) && mask.start < endOf(guess))));

function repairFor(text: string, fault: ParseFault, parse: Parse): Repair | ParseFault {
  const { offset } = fault;
  if (/^as\b/.test(text.slice(offset))) {
    const mask = castMaskAt(text, offset, parse);
    return mask instanceof ParseFault ? mask : { kind: 'cast', masks: [mask], fault };
  }
  // After a bare word, the parser misses a semicolon before the space.
  const start = offset + text.slice(offset).search(/[^ \t]|$/);
  if (start > offset) {
    const repair = repairFor(text, fault.movedTo(start), parse);
    return repair instanceof ParseFault ? (repair.offset === start ? fault : repair) : { ...repair, fault };
  }
  const declaration = declarationMasksAt(text, offset);
  const masks = declaration ?? typeMasksAt(text, offset);
  return masks ? { kind: declaration ? 'declaration' : 'type', masks, fault } : fault;
}

/** Returns the masks that gave no comparison, such as one in a string. */
function restoreCasts(file: t.File, masks: Mask[], source: string): Set<Mask> {
  const byEnd = new Map(masks.map((mask) => [endOf(mask), mask]));
  const stray = new Set(masks);
  traverseFast(file, (node) => {
    if (node.type !== 'BinaryExpression' || node.operator !== '==' || node.right.type !== 'NumericLiteral') return;
    const mask = byEnd.get(node.right.end ?? 0);
    if (mask && stray.delete(mask)) restoreCast(node, source.slice(mask.start, endOf(mask)));
  });
  return stray;
}

function confirm(file: t.File, repairs: Repair[], source: string): t.File | ParseFault {
  const open = new Set(repairs.filter(({ kind }) => kind !== 'cast'));
  traverseFast(file, (node) => {
    const isType = /^(Declare|Interface|OpaqueType|Type(Alias|Annotation|Parameter))/.test(node.type);
    if (!isType && node.type !== 'FunctionDeclaration') return;
    for (const repair of open) {
      const start = repair.masks[0]?.start ?? 0;
      const holds = (node.start ?? 0) <= start && start < (node.end ?? 0);
      if (isType ? !holds : repair.kind !== 'declaration' || node.start !== start) continue;
      if (node.type === 'FunctionDeclaration') restoreName(node, source);
      open.delete(repair);
    }
  });
  const [misplaced] = open;
  return misplaced?.fault ?? file;
}
