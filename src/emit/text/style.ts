import type * as t from '@babel/types';
import type { Script } from '../../calls/script';
import { unwrap } from '../../syntax/nodes';
import { isTypeScriptFile } from '../../syntax/parse';

/** The habits of a file, which generated text keeps to. */
export interface Style {
  quote: string;
  semicolon: string;
  lineEnd: string;
  indentStep: string;
  isTyped: boolean;
  /** TypeScript 4.9 can't parse `with { type: 'json' }`, and needs none to check it. */
  hasAttributes: boolean;
}

/** The macro's own import shows the quotes and semicolons. */
export function styleOf(text: string, { macroImports: [first], syntax, file }: Script, isForTypes: boolean): Style {
  const required =
    first?.type === 'VariableDeclarator' && first.init
      ? (unwrap(first.init) as t.CallExpression).arguments[0]
      : undefined;
  const specifier = first?.type === 'ImportDeclaration' ? first.source : required;
  const statement = first?.type === 'VariableDeclarator' ? syntax.parentOf(first) : first;
  return {
    isTyped: isTypeScriptFile(file ?? ''),
    hasAttributes: !isForTypes,
    quote: text[specifier?.start ?? 0] === '"' ? '"' : "'",
    semicolon: text[(statement?.end ?? 0) - 1] === ';' ? ';' : '',
    lineEnd: /\r?\n/.exec(text)?.[0] ?? '\n',
    indentStep: /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[1] ?? '  ',
  };
}

/** The white space at the start of the line that holds an offset. */
export const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset))?.[0] ?? '';
