import type * as t from '@babel/types';
import type { Script } from '../../calls/script';
import { unwrap } from '../../syntax/nodes';
import { isTypeScriptFile } from '../../syntax/parse';
import { lineEndOf } from './lines';
import { spanOf } from './pieces';

/** Who an expansion is for. Only that for the `runtime` is ever run. */
export type Reader = 'runtime' | 'checker' | 'editor';

/** The options of a formatter that one file may not show, by Prettier's names. */
export interface Formatting {
  printWidth: number;
  tabWidth: number;
  useTabs: boolean;
  trailingComma: boolean;
}

const USUAL: Formatting = { printWidth: 80, tabWidth: 2, useTabs: false, trailingComma: true };

/** The habits of a file, which generated text keeps to. */
export interface Style extends Formatting {
  quote: string;
  semicolon: string;
  bracketSpacing: boolean;
  lineEnd: string;
  indentStep: string;
  isTyped: boolean;
  /** TypeScript 4.9 can't parse `with { type: 'json' }`, and needs none to check it. */
  hasAttributes: boolean;
  /** `{ gap: gap }` gives an editor one place to ask about the key, and another for the variable. */
  spellsKeys: boolean;
  /** Blank lines and indentation follow the edits. TypeScript's tools need all of the user's text to have a place. */
  tidies: boolean;
}

/** The macro's own import shows the quotes, the semicolons and the space inside braces. */
export function styleOf(
  text: string,
  { macroImports: [first], syntax, file }: Script,
  reader: Reader,
  given?: Partial<Formatting>,
): Style {
  const formatting = { ...USUAL, ...given };
  const required =
    first?.type === 'VariableDeclarator' && first.init
      ? (unwrap(first.init) as t.CallExpression).arguments[0]
      : undefined;
  const specifier = first?.type === 'ImportDeclaration' ? first.source : required;
  const statement = first?.type === 'VariableDeclarator' ? syntax.parentOf(first) : first;
  const written = (node: t.Node | undefined): string => (node ? text.slice(spanOf(node).start, spanOf(node).end) : '');
  return {
    ...formatting,
    isTyped: isTypeScriptFile(file ?? ''),
    hasAttributes: reader === 'runtime',
    tidies: reader === 'runtime',
    spellsKeys: reader === 'editor',
    quote: written(specifier).startsWith('"') ? '"' : "'",
    semicolon: written(statement).endsWith(';') ? ';' : '',
    bracketSpacing: !/\{\w/.test(written(statement)),
    lineEnd: lineEndOf(text),
    indentStep:
      /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[1] ?? (formatting.useTabs ? '\t' : ' '.repeat(formatting.tabWidth)),
  };
}
