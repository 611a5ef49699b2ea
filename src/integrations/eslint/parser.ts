// Wraps the parser that the project would have used, for ESLint 8's eslintrc.
import path from 'node:path';
import type { Scope } from 'eslint';
import type * as ESTree from 'estree';
import { printWarnings } from '../../diagnostics/print';
import { barrelPlanOf, exportsOf } from './barrel';
import { patchExportMaps, recheckBarrels } from './export-maps';
import { nodeFinder } from './nodes';
import { planOf } from './plan';
import { propertyReadsOf } from './property-reads';
import { patchResultCaches } from './result-cache';
import { showNames } from './scopes';
import { addChildren, type VisitorKeys } from './traversal';
import { showTypes, type Services } from './typed/services';

interface ParserOptions {
  filePath?: string;
  /** The parser to wrap, where it is not one of the usual three. */
  parser?: string;
  babelOptions?: unknown;
  requireConfigFile?: boolean;
  /** ESLint sets the one, and a plugin that reads an imported module sets the other. */
  eslintScopeManager?: boolean;
  attachComment?: boolean;
  ecmaVersion?: number;
  sourceType?: string;
  ecmaFeatures?: { globalReturn?: boolean; impliedStrict?: boolean };
}

interface Parsed {
  ast: ESTree.Program;
  scopeManager?: Scope.ScopeManager;
  services?: Services;
  visitorKeys?: VisitorKeys | undefined;
}

interface Parser {
  VisitorKeys?: VisitorKeys;
  parse(text: string, options: ParserOptions): ESTree.Program;
  parseForESLint?(text: string, options: ParserOptions): Parsed;
}

// ESLint loads a parser with the config, before it looks in its cache.
patchResultCaches();

export function parseForESLint(text: string, options: ParserOptions): Parsed {
  const file = path.resolve(options.filePath ?? 'input.js');
  if (options.attachComment !== undefined && !options.eslintScopeManager) {
    const barrel = barrelPlanOf(text, file);
    return parseAsUsual(barrel ? text + exportsOf(barrel, options.ecmaVersion) : text, file, options);
  }

  patchExportMaps();
  recheckBarrels();
  const parsed = parseAsUsual(text, file, options);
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
  const keys = parsed.visitorKeys ?? (fromEslint('eslint-visitor-keys', file) as { KEYS: VisitorKeys }).KEYS;
  const scopeManager = parsed.scopeManager ?? analyseScopes(parsed.ast, keys, file, options);
  const nodeAt = nodeFinder(parsed.ast);
  showNames(plan, scopeManager, nodeAt);
  return { ...parsed, scopeManager, visitorKeys: addChildren(keys, propertyReadsOf(plan, nodeAt)) };
}

/** Without visitor keys, eslint-plugin-import parses a module anew for each import of it. */
function parseAsUsual(text: string, file: string, options: ParserOptions): Parsed {
  const parser = parserFor(file, options);
  return (
    parser.parseForESLint?.(text, options) ?? { ast: parser.parse(text, options), visitorKeys: parser.VisitorKeys }
  );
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
  ast: ESTree.Program,
  visitorKeys: VisitorKeys,
  file: string,
  { sourceType, ecmaFeatures }: ParserOptions,
): Scope.ScopeManager {
  const { analyze } = fromEslint('eslint-scope', file) as {
    analyze: (ast: ESTree.Program, options: object) => Scope.ScopeManager;
  };
  const { getKeys } = fromEslint('eslint-visitor-keys', file) as Record<string, unknown>;
  return analyze(ast, {
    ignoreEval: true,
    ecmaVersion: 2022,
    sourceType,
    nodejsScope: ecmaFeatures?.globalReturn,
    impliedStrict: ecmaFeatures?.impliedStrict,
    childVisitorKeys: visitorKeys,
    fallback: getKeys,
  });
}

const find = (name: string, file: string): string =>
  require.resolve(name, { paths: [path.dirname(file), process.cwd(), __dirname] });

const fromEslint = (name: string, file: string): unknown =>
  require(require.resolve(name, { paths: [path.dirname(find('eslint/package.json', file))] }));
