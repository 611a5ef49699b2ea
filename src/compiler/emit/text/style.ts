// Detects a file's code style, for generated text to follow.
import type * as t from '@babel/types';
import type { Script } from '../../calls/script';
import { isTypeScriptFile } from '../../syntax/file-names';
import { unwrap } from '../../syntax/nodes';
import { lineEndOf } from './lines';
import { spanOf } from './pieces';

/** What will read an expansion. Only the expansion for `runtime` is ever run. */
export type Reader = 'runtime' | 'checker' | 'editor';

/** Formatter options that can't always be detected from one file, under Prettier's names. */
export interface Formatting {
  printWidth: number;
  tabWidth: number;
  useTabs: boolean;
  trailingComma: boolean;
}

const DEFAULT_FORMATTING: Formatting = { printWidth: 80, tabWidth: 2, useTabs: false, trailingComma: true };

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
  /** Whether to fix blank lines and indentation. Off for TypeScript's tools, which must map all of the user's text. */
  tidies: boolean;
}

/** Quotes, semicolons and the space inside braces are taken from the file's import of the macro. */
export function styleOf(
  text: string,
  { macroImports: [first], syntax, file }: Script,
  reader: Reader,
  given?: Partial<Formatting>,
): Style {
  const formatting = { ...DEFAULT_FORMATTING, ...given };
  const required =
    first?.type === 'VariableDeclarator' && first.init
      ? (unwrap(first.init) as t.CallExpression).arguments[0]
      : undefined;
  const specifier = first?.type === 'ImportDeclaration' ? first.source : required;
  const statement = first?.type === 'VariableDeclarator' ? syntax.parentOf(first) : first;
  const written = (node: t.Node | undefined): string => (node ? text.slice(spanOf(node).start, spanOf(node).end) : '');
  return {
    ...formatting,
    isTyped: isTypeScriptFile(file),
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
