import type * as Parser from '@babel/parser';
import type * as t from '@babel/types';
import { nestedTooDeeply, unreadableFile } from '../diagnostics/catalogue';
import { CompileError, FileFault, type Problem } from '../diagnostics/problem';
import { withDecorators } from './decorators';
import type * as Flow from './flow/parse';
import { furthest, ParseFault, type Parse } from './parse-fault';

export const isScript = (file: string): boolean => /\.([cm]?[jt]s|[jt]sx)$/.test(file);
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

export class SyntaxFault extends FileFault {
  constructor(
    problem: Problem,
    readonly offset: number,
  ) {
    super(problem);
  }
}

export function parse(source: string, file: string): t.File {
  let fault: ParseFault | undefined;
  for (const parsed of readingsOf(source, file)) {
    if (!(parsed instanceof ParseFault)) return parsed;
    fault = furthest(fault ?? parsed, parsed);
  }
  const { offset = 0, message = '' } = fault ?? {};
  const line = source.slice(0, offset).split(/\r\n|[\n\r\u2028\u2029]/).length;
  throw new SyntaxFault(unreadableFile({ file, line }, message), offset);
}

/** The ways in which a file may be written, likeliest first. */
function* readingsOf(source: string, file: string): Generator<t.File | ParseFault> {
  const parserOf = (...language: Parser.ParserPlugin[]): Parse =>
    withDecorators((text, decorators, excused) => parseWith(text, file, [...language, decorators], excused));
  if (isTypeScriptFile(file)) {
    const typescript: Parser.ParserPlugin = ['typescript', { dts: isDeclarationFile(file) }];
    yield (file.endsWith('x') ? parserOf(typescript, 'jsx') : parserOf(typescript))(source);
  } else {
    yield parserOf('jsx')(source);
    yield (require('./flow/parse') as typeof Flow).parseFlow(source, parserOf('jsx', 'flow'));
  }
}

interface ParseError extends Error {
  pos?: number;
  reasonCode?: string;
}

/** The parser goes on past an error whose reason is `excused`. */
function parseWith(text: string, file: string, plugins: Parser.ParserPlugin[], excused?: string): t.File | ParseFault {
  const parser = require('@babel/parser') as typeof Parser;
  const faultOf = ({ pos = 0, message, reasonCode }: ParseError): ParseFault =>
    new ParseFault(pos, message.replace(/\.? \(\d+:\d+\)$/, '.'), reasonCode);
  try {
    const parsed = parser.parse(text, {
      plugins: [...plugins, ...PROPOSALS],
      sourceType: 'unambiguous',
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      attachComment: false,
      errorRecovery: excused !== undefined,
    });
    const error = (parsed.errors as ParseError[] | null)?.find(({ reasonCode }) => reasonCode !== excused);
    return error ? faultOf(error) : parsed;
  } catch (thrown) {
    if (thrown instanceof RangeError) throw new CompileError(nestedTooDeeply({ file }));
    return faultOf(thrown as ParseError);
  }
}
