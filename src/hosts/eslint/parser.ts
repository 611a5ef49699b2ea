// Wraps the parser that the project would have used, for ESLint 8's eslintrc.
import path from 'node:path';
import type { Scope } from 'eslint';
import type * as ESTree from 'estree';
import { printWarnings } from '../../compiler/diagnostics/diagnostic';
import { isTypeScriptFile } from '../../compiler/syntax/file-names';
import type { VisitorKeys } from '../../compiler/syntax/nodes';
import { patchExportMaps, recheckBarrels } from './export-maps';
import { nodeFinder } from './node-finder';
import { barrelPlanOf, exportsOf, messageOf, planOf } from './plan';
import { addChildren, propertyReadsOf } from './property-reads';
import { patchResultCaches } from './result-cache';
import { declareNames } from './scopes';
import { redirectTypes, type Services } from './typed/services';

interface ParserOptions {
  filePath?: string;
  /** The parser to wrap, if it is not one of the three that `parserFor` picks from. */
  parser?: string;
  babelOptions?: unknown;
  requireConfigFile?: boolean;
  /** Set by ESLint when it parses a file to lint. */
  eslintScopeManager?: boolean;
  /** Set by eslint-plugin-import and import-x when they parse an imported module. */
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
    return parseWithWrapped(barrel ? text + exportsOf(barrel, options.ecmaVersion) : text, file, options);
  }

  patchExportMaps();
  recheckBarrels();
  const parsed = parseWithWrapped(text, file, options);
  redirectTypes(parsed.services, parsed.ast);
  const plan = planOf(text, file);
  if (!plan) return parsed;

  // There is no rule to report through, so warnings are printed, and an error is thrown as a parsing error.
  printWarnings(plan.warnings, file, process.cwd());
  const [error] = plan.errors;
  if (error) {
    const { line, column } = error.range?.start ?? { line: 1, column: 0 };
    throw Object.assign(new Error(messageOf(error)), { lineNumber: line, column: column + 1 });
  }
  const keys = parsed.visitorKeys ?? (fromEslint('eslint-visitor-keys', file) as { KEYS: VisitorKeys }).KEYS;
  const scopeManager = parsed.scopeManager ?? analyseScopes(parsed.ast, keys, file, options);
  const nodeAt = nodeFinder(parsed.ast);
  declareNames(plan, scopeManager, nodeAt);
  return { ...parsed, scopeManager, visitorKeys: addChildren(keys, propertyReadsOf(plan, nodeAt)) };
}

/** Passes the visitor keys on, since without them eslint-plugin-import parses a module again for each import of it. */
function parseWithWrapped(text: string, file: string, options: ParserOptions): Parsed {
  const parser = parserFor(file, options);
  return (
    parser.parseForESLint?.(text, options) ?? { ast: parser.parse(text, options), visitorKeys: parser.VisitorKeys }
  );
}

/** The parser that the project would have used. */
function parserFor(file: string, { parser, babelOptions, requireConfigFile }: ParserOptions): Parser {
  const load = (name: string): Parser => require(resolveFrom(name, file)) as Parser;
  if (parser != null) return load(parser);
  if (isTypeScriptFile(file)) return load('@typescript-eslint/parser');
  if (babelOptions !== undefined || requireConfigFile !== undefined) return load('@babel/eslint-parser');
  return fromEslint('espree', file) as Parser;
}

/** Analyses scopes the way ESLint does for a parser that returns only a tree. */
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

const resolveFrom = (name: string, file: string): string =>
  require.resolve(name, { paths: [path.dirname(file), process.cwd(), __dirname] });

const fromEslint = (name: string, file: string): unknown =>
  require(require.resolve(name, { paths: [path.dirname(resolveFrom('eslint/package.json', file))] }));
