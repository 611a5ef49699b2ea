// Parses a file by its name and text alone, without the project's Babel config.
import type * as Parser from '@babel/parser';
import type * as t from '@babel/types';
import { nestedTooDeeply, unreadableFile } from '../diagnostics/catalogue';
import { CompileError, FileError, type Problem } from '../diagnostics/problem';
import { withDecorators } from './decorators';
import { isDeclarationFile, isTypeScriptFile } from './file-names';
import type * as Flow from './flow/parse';
import { parseNatively, type NativeParser } from './native/parse';
import { furthest, ParseFailure, type Parse } from './parse-failure';

/** Syntax that a project may have turned on. Accepting it is harmless in a project that hasn't. */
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

export class ParseError extends FileError {
  constructor(
    problem: Problem,
    readonly offset: number,
  ) {
    super(problem);
  }
}

let nativeParser: NativeParser | undefined;

/** From then on, for every host in the process. That is safe, since the trees are the same. */
export function preferNativeParser(parser: NativeParser | undefined): void {
  nativeParser = parser;
}

export function parse(source: string, file: string): t.File {
  const parsed = (nativeParser && parseNatively(nativeParser, source, file)) ?? parseInAnyDialect(source, file);
  if (!(parsed instanceof ParseFailure)) return parsed;
  const { offset, message } = parsed;
  const line = source.slice(0, offset).split(/\r\n|[\n\r\u2028\u2029]/).length;
  throw new ParseError(unreadableFile({ file, line }, message), offset);
}

/** The extension decides for TypeScript. Any other file is tried as JavaScript with JSX, and then as Flow. */
function parseInAnyDialect(source: string, file: string): t.File | ParseFailure {
  const parserOf = (...language: Parser.ParserPlugin[]): Parse =>
    withDecorators((text, decorators, tolerated) => parseWith(text, file, [...language, decorators], tolerated));
  if (isTypeScriptFile(file)) {
    const typescript: Parser.ParserPlugin = ['typescript', { dts: isDeclarationFile(file) }];
    return (file.endsWith('x') ? parserOf(typescript, 'jsx') : parserOf(typescript))(source);
  }
  const plain = parserOf('jsx')(source);
  if (!(plain instanceof ParseFailure)) return plain;
  const flow = (require('./flow/parse') as typeof Flow).parseFlow(source, parserOf('jsx', 'flow'));
  return flow instanceof ParseFailure ? furthest(plain, flow) : flow;
}

interface BabelError extends Error {
  pos?: number;
  reasonCode?: string;
}

/** The parser recovers from errors whose `reasonCode` is `tolerated`. */
function parseWith(
  text: string,
  file: string,
  plugins: Parser.ParserPlugin[],
  tolerated?: string,
): t.File | ParseFailure {
  const parser = require('@babel/parser') as typeof Parser;
  const failureOf = ({ pos = 0, message, reasonCode }: BabelError): ParseFailure =>
    new ParseFailure(pos, message.replace(/\.? \(\d+:\d+\)$/, '.'), reasonCode);
  try {
    const parsed = parser.parse(text, {
      plugins: [...plugins, ...PROPOSALS],
      sourceType: 'unambiguous',
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      attachComment: false,
      errorRecovery: tolerated !== undefined,
    });
    const error = (parsed.errors as BabelError[] | null)?.find(({ reasonCode }) => reasonCode !== tolerated);
    return error ? failureOf(error) : parsed;
  } catch (thrown) {
    if (thrown instanceof RangeError) throw new CompileError(nestedTooDeeply({ file }));
    return failureOf(thrown as BabelError);
  }
}
