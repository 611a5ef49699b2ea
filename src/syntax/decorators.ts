// TypeScript lets a file mix the two styles of decorator, and each of Babel's two plugins reads only its own.
import { traverseFast } from '@babel/types';
import type * as t from '@babel/types';
import { endOf, hide, masked, matchBefore, type Mask } from './masks';
import { furthest, ParseFault, type Parse } from './parse-fault';

type ParseIn = (text: string, style: 'decorators' | 'decorators-legacy', excused?: string) => t.File | ParseFault;

const ON_A_PARAMETER = 'UnsupportedParameterDecorator';

export const withDecorators =
  (parseIn: ParseIn): Parse =>
  (text) => {
    const standard = parseIn(text, 'decorators');
    if (!(standard instanceof ParseFault) || !text.includes('@')) return standard;
    const legacy = parseLegacy(text, parseIn);
    if (!(legacy instanceof ParseFault)) return legacy;
    // The legacy plugin takes the key of `@D [key]() {}` for part of the decorator.
    const tookKey = standard.reason === ON_A_PARAMETER && matchBefore(text, legacy.offset, /[\w$)]\s+\[[^;{}]*$/);
    const lenient = tookKey ? parseIn(text, 'decorators', ON_A_PARAMETER) : legacy;
    return lenient instanceof ParseFault ? furthest(furthest(standard, legacy), lenient) : lenient;
  };

/** By the start of the class that follows. `fault` stands if no class does. */
type HiddenExports = Map<number, { keywords: Mask; fault: ParseFault }>;

/** An `export` that the parser can't read before a decorator is masked, and then put back in the tree. */
function parseLegacy(source: string, parseIn: ParseIn): t.File | ParseFault {
  const hidden: HiddenExports = new Map();
  for (let text = source; ;) {
    const parsed = parseIn(text, 'decorators-legacy');
    if (!(parsed instanceof ParseFault)) {
      if (hidden.size > 0) restoreExports(parsed, hidden);
      const [misplaced] = hidden.values();
      return misplaced?.fault ?? parsed;
    }
    const keywords = exportBefore(text, parsed.offset);
    if (!keywords) return parsed;
    hidden.set(endOf(keywords), { keywords, fault: parsed });
    text = masked(text, [hide(keywords)]);
  }
}

/** The parser stops at the `@` of `export @D class`, and at the `class` of `export default @D abstract class`. */
function exportBefore(text: string, offset: number): Mask | undefined {
  if (text[offset] === '@') return matchBefore(text, offset, /\bexport(\s|\/\/.*\n|\/\*([^*]|\*(?!\/))*\*\/)*$/);
  const head = matchBefore(text, offset, /\bexport\s+default\s+@[^]*\sabstract\s+$/);
  return head && { start: head.start, text: head.text.slice(0, head.text.indexOf('@')) };
}

/** Takes from `hidden` what it restores. */
function restoreExports(file: t.File, hidden: HiddenExports): void {
  traverseFast(file, (node) => {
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
