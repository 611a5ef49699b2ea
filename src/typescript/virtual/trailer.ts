// The trailer is a statement added at the end of an expansion. It copies each macro name and specifier that the
// expansion may have dropped, so that hover and navigation work on them and the macro's import counts as used:
//   keysOf('./shop.js')   ->   ;void [keysOf, 0 as unknown as typeof import('./shop.js')];
import type * as t from '@babel/types';
import { modulesOf } from '../../compiler/calls/call';
import type { Script } from '../../compiler/calls/script';
import { spanOf, type Piece } from '../../compiler/emit/text/pieces';
import type { Reader } from '../../compiler/emit/text/style';
import { isTypeScriptFile } from '../../compiler/syntax/file-names';

/** Only an editor gets the specifiers. For `check` they could pull modules into the program that don't belong there. */
export function trailerOf({ syntax, calls, macroImports, file = '' }: Script, text: string, reader: Reader): Piece[] {
  const code = (generated: string): Piece => ({ start: text.length, end: text.length, kind: 'code', text: generated });
  const copy = (node: t.Node): Piece => {
    const { start, end } = spanOf(node);
    return { start, end, kind: 'copy', text: text.slice(start, end) };
  };

  const macros = macroImports
    .flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers : []))
    .flatMap(({ local }) => {
      const binding = syntax.bindingAt(local);
      const callees = syntax.referencesTo(binding).map(({ node }) => copy(node));
      return callees.length > 0 ? callees : code(local.name);
    });
  const [before, after] = isTypeScriptFile(file)
    ? ['0 as unknown as typeof import(', '), ']
    : ['/** @type {typeof import(', ')} */ (0), '];
  const specifiers = reader === 'editor' ? calls.flatMap(({ sources }) => sources.flatMap(modulesOf)) : [];
  return [
    code('\n;void ['),
    ...macros.flatMap((macro) => [macro, code(', ')]),
    ...specifiers.flatMap(({ node }) => [code(before), copy(node), code(after)]),
    code('];'),
  ];
}
