// Detects a file's code style, for generated text to follow.
import type * as t from '@babel/types';
import type { Script } from '../../calls/script';
import { isTypeScriptFile } from '../../syntax/file-names';
import { unwrap } from '../../syntax/nodes';
import { lineEndOf } from './lines';
import { spanOf } from './pieces';

/** What will read an expansion. Only the expansion for `runtime` is ever run. */
export type Reader = 'runtime' | 'checker' | 'editor';

export interface Style {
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
export function styleOf(text: string, { macroImports: [first], syntax, file }: Script, reader: Reader): Style {
  const statement = first?.type === 'VariableDeclarator' ? syntax.parentOf(first) : first;
  const written = (node: t.Node | undefined): string => (node ? text.slice(spanOf(node).start, spanOf(node).end) : '');
  return {
    isTyped: isTypeScriptFile(file),
    hasAttributes: reader === 'runtime',
    tidies: reader === 'runtime',
    spellsKeys: reader === 'editor',
    quote: written(specifierOf(first)).startsWith('"') ? '"' : "'",
    semicolon: written(statement).endsWith(';') ? ';' : '',
    bracketSpacing: !/\{\w/.test(written(statement)),
    lineEnd: lineEndOf(text),
    indentStep: /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[1] ?? '  ',
  };
}

function specifierOf(macroImport: t.Node | undefined): t.Node | undefined {
  if (macroImport?.type === 'ImportDeclaration') return macroImport.source;
  if (macroImport?.type !== 'VariableDeclarator' || !macroImport.init) return undefined;
  return (unwrap(macroImport.init) as t.CallExpression).arguments[0];
}
