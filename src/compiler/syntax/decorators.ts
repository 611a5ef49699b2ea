// Parses decorators. TypeScript lets a file mix the standard and legacy styles, but each Babel plugin reads only one.
import type * as t from '@babel/types';
import { endOf, hide, masked, matchBefore, type Mask } from './masks';
import { forEachNode } from './nodes';
import { furthest, ParseFailure, type Parse } from './parse-failure';

type ParseIn = (text: string, style: 'decorators' | 'decorators-legacy', tolerated?: string) => t.File | ParseFailure;

const PARAMETER_DECORATOR = 'UnsupportedParameterDecorator';

/** Tries the standard style, then the legacy style, and then the standard style with parameter decorators allowed. */
export const withDecorators =
  (parseIn: ParseIn): Parse =>
  (text) => {
    const standard = parseIn(text, 'decorators');
    if (!(standard instanceof ParseFailure) || !text.includes('@')) return standard;
    const legacy = parseLegacy(text, parseIn);
    if (!(legacy instanceof ParseFailure)) return legacy;
    // The legacy plugin takes the key of `@D [key]() {}` for part of the decorator.
    const tookKey = standard.reason === PARAMETER_DECORATOR && matchBefore(text, legacy.offset, /[\w$)]\s+\[[^;{}]*$/);
    const lenient = tookKey ? parseIn(text, 'decorators', PARAMETER_DECORATOR) : legacy;
    return lenient instanceof ParseFailure ? furthest(furthest(standard, legacy), lenient) : lenient;
  };

/** Masked `export` keywords, by the offset of the class that should follow. `failure` is reported if none does. */
type HiddenExports = Map<number, { keywords: Mask; failure: ParseFailure }>;

/** An `export` that the parser can't read before a decorator is masked, and then put back in the tree. */
function parseLegacy(source: string, parseIn: ParseIn): t.File | ParseFailure {
  const hidden: HiddenExports = new Map();
  let text = source;
  for (;;) {
    const parsed = parseIn(text, 'decorators-legacy');
    if (!(parsed instanceof ParseFailure)) {
      if (hidden.size > 0) restoreExports(parsed, hidden);
      const [misplaced] = hidden.values();
      return misplaced?.failure ?? parsed;
    }
    const keywords = exportBefore(text, parsed.offset);
    if (!keywords) return parsed;
    hidden.set(endOf(keywords), { keywords, failure: parsed });
    text = masked(text, [hide(keywords)]);
  }
}

/** The parser stops at the `@` of `export @D class`, and at the `class` of `export default @D abstract class`. */
function exportBefore(text: string, offset: number): Mask | undefined {
  if (text[offset] === '@') return matchBefore(text, offset, /\bexport(\s|\/\/.*\n|\/\*([^*]|\*(?!\/))*\*\/)*$/);
  const head = matchBefore(text, offset, /\bexport\s+default\s+@[^]*\sabstract\s+$/);
  return head && { start: head.start, text: head.text.slice(0, head.text.indexOf('@')) };
}

/** Wraps each class in the `export` that was masked before it, and deletes that entry from `hidden`. */
function restoreExports(file: t.File, hidden: HiddenExports): void {
  forEachNode(file, (node) => {
    if (node.type !== 'Program' && node.type !== 'TSModuleBlock') return;
    node.body = node.body.map((declaration) => {
      const keywords = hidden.get(declaration.start ?? 0)?.keywords;
      if (!keywords || declaration.type !== 'ClassDeclaration') return declaration;
      hidden.delete(endOf(keywords));
      const parts = { declaration, start: keywords.start, end: declaration.end ?? null, loc: declaration.loc ?? null };
      return /^export\s+default/.test(keywords.text)
        ? { type: 'ExportDefaultDeclaration', ...parts }
        : { type: 'ExportNamedDeclaration', specifiers: [], ...parts };
    });
  });
}
