import type * as t from '@babel/types';
import type { Script } from '../../calls/script';
import { unwrap } from '../../syntax/nodes';
import { isTypeScriptFile } from '../../syntax/parse';
import { lineEndOf } from './lines';

/** Who an expansion is for. Only that for the `runtime` is ever run. */
export type Reader = 'runtime' | 'checker' | 'editor';

/** The habits of a file, which generated text keeps to. */
export interface Style {
  quote: string;
  semicolon: string;
  lineEnd: string;
  indentStep: string;
  isTyped: boolean;
  /** TypeScript 4.9 can't parse `with { type: 'json' }`, and needs none to check it. */
  hasAttributes: boolean;
  /** `{ gap: gap }` gives an editor one place to ask about the key, and another for the variable. */
  spellsKeys: boolean;
}

/** The macro's own import shows the quotes and semicolons. */
export function styleOf(text: string, { macroImports: [first], syntax, file }: Script, reader: Reader): Style {
  const required =
    first?.type === 'VariableDeclarator' && first.init
      ? (unwrap(first.init) as t.CallExpression).arguments[0]
      : undefined;
  const specifier = first?.type === 'ImportDeclaration' ? first.source : required;
  const statement = first?.type === 'VariableDeclarator' ? syntax.parentOf(first) : first;
  return {
    isTyped: isTypeScriptFile(file ?? ''),
    hasAttributes: reader === 'runtime',
    spellsKeys: reader === 'editor',
    quote: text[specifier?.start ?? 0] === '"' ? '"' : "'",
    semicolon: text[(statement?.end ?? 0) - 1] === ';' ? ';' : '',
    lineEnd: lineEndOf(text),
    indentStep: /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[1] ?? '  ',
  };
}
