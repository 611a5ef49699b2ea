import type * as Parser from '@babel/parser';
import type * as t from '@babel/types';
import { nestedTooDeeply, unreadableFile } from '../diagnostics/catalogue';
import { FileFault, Refusal, type Problem } from '../diagnostics/problem';

export const isTypeScriptFile = (file: string): boolean => /\.[cm]?tsx?$/.test(file);
export const isDeclarationFile = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);

/** Syntax that a project may have turned on. Reading it is harmless where it hasn't. */
const PROPOSALS: Parser.ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'doExpressions',
  'exportDefaultFrom',
  'functionBind',
  'sourcePhaseImports',
  'throwExpressions',
];

/** The ways in which a file may be written, likeliest first. */
function dialectsOf(file: string): Parser.ParserPlugin[][] {
  const typescript: Parser.ParserPlugin = ['typescript', { dts: isDeclarationFile(file) }];
  const languages: Parser.ParserPlugin[][] = isTypeScriptFile(file)
    ? [file.endsWith('x') ? [typescript, 'jsx'] : [typescript]]
    : [['jsx'], ['jsx', 'flow']];
  return (['decorators', 'decorators-legacy'] as const).flatMap((decorators) =>
    languages.map((language) => [...language, decorators, ...PROPOSALS]),
  );
}

export class SyntaxFault extends FileFault {
  constructor(
    problem: Problem,
    readonly offset: number,
  ) {
    super(problem);
  }
}

interface ParseError extends Error {
  pos?: number;
  loc?: { line: number };
}

export function parse(source: string, file: string): t.File {
  const parser = require('@babel/parser') as typeof Parser;
  let furthest: ParseError | undefined;
  for (const plugins of dialectsOf(file)) {
    try {
      return parser.parse(source, {
        plugins,
        sourceType: 'unambiguous',
        allowReturnOutsideFunction: true,
        allowUndeclaredExports: true,
        attachComment: false,
      });
    } catch (thrown) {
      if (thrown instanceof RangeError) throw new Refusal(nestedTooDeeply({ file }));
      // The dialect that got furthest is the one the file was meant to be in.
      const error = thrown as ParseError;
      if (!furthest || (error.pos ?? 0) > (furthest.pos ?? 0)) furthest = error;
    }
  }
  const detail = furthest?.message.replace(/\.? \(\d+:\d+\)$/, '.') ?? '';
  throw new SyntaxFault(unreadableFile({ file, line: furthest?.loc?.line }, detail), furthest?.pos ?? 0);
}
