// Wraps the parser that the project would have used, for ESLint 8's eslintrc.
import path from 'node:path';
import type { Scope } from 'eslint';
import type * as ESTree from 'estree';
import { printWarnings } from '../../diagnostics/print';
import { nodeFinder } from './nodes';
import { planOf } from './plan';
import { patchResultCaches } from './result-cache';
import { showNames } from './scopes';
import { showTypes, type Services } from './typed/services';

interface ParserOptions {
  filePath?: string;
  /** The parser to wrap, where it is not one of the usual three. */
  parser?: string;
  babelOptions?: unknown;
  requireConfigFile?: boolean;
  sourceType?: string;
  ecmaFeatures?: { globalReturn?: boolean; impliedStrict?: boolean };
}

interface Parsed {
  ast: ESTree.Program;
  scopeManager?: Scope.ScopeManager;
  services?: Services;
  visitorKeys?: unknown;
}

interface Parser {
  parse(text: string, options: ParserOptions): ESTree.Program;
  parseForESLint?(text: string, options: ParserOptions): Parsed;
}

// ESLint loads a parser with the config, before it looks in its cache.
patchResultCaches();

export function parseForESLint(text: string, options: ParserOptions): Parsed {
  const file = path.resolve(options.filePath ?? 'input.js');
  const parser = parserFor(file, options);
  const parsed = parser.parseForESLint?.(text, options) ?? { ast: parser.parse(text, options) };
  showTypes(parsed.services, parsed.ast);
  const plan = planOf(text, file);
  if (!plan) return parsed;

  // With no rule to report them, a warning can only be printed, and an error can only be the parser's.
  printWarnings(plan.warnings, file, process.cwd());
  const [fault] = plan.errors;
  if (fault) {
    const { line, column } = fault.range?.start ?? { line: 1, column: 0 };
    throw Object.assign(new Error(`[${fault.code}] ${fault.message.replace('\n', ' ')}`), {
      lineNumber: line,
      column: column + 1,
    });
  }
  const scopeManager = parsed.scopeManager ?? analyseScopes(parsed, file, options);
  showNames(plan, scopeManager, nodeFinder(parsed.ast));
  return { ...parsed, scopeManager };
}

function parserFor(file: string, { parser, babelOptions, requireConfigFile }: ParserOptions): Parser {
  const usesBabel = babelOptions !== undefined || requireConfigFile !== undefined;
  const name =
    parser ??
    (/\.[cm]?tsx?$/.test(file) ? '@typescript-eslint/parser' : usesBabel ? '@babel/eslint-parser' : undefined);
  return (name === undefined ? fromEslint('espree', file) : require(find(name, file))) as Parser;
}

/** As ESLint does it for a parser that gives only a tree. */
function analyseScopes(
  { ast, visitorKeys }: Parsed,
  file: string,
  { sourceType, ecmaFeatures }: ParserOptions,
): Scope.ScopeManager {
  const { analyze } = fromEslint('eslint-scope', file) as {
    analyze: (ast: ESTree.Program, options: object) => Scope.ScopeManager;
  };
  const { KEYS, getKeys } = fromEslint('eslint-visitor-keys', file) as Record<string, unknown>;
  return analyze(ast, {
    ignoreEval: true,
    ecmaVersion: 2022,
    sourceType,
    nodejsScope: ecmaFeatures?.globalReturn,
    impliedStrict: ecmaFeatures?.impliedStrict,
    childVisitorKeys: visitorKeys ?? KEYS,
    fallback: getKeys,
  });
}

const find = (name: string, file: string): string =>
  require.resolve(name, { paths: [path.dirname(file), process.cwd(), __dirname] });

const fromEslint = (name: string, file: string): unknown =>
  require(require.resolve(name, { paths: [path.dirname(find('eslint/package.json', file))] }));
