// The edits that only a config in code has: importing, and wrapping what it exports.
import * as t from '@babel/types';
import { endOf, startOf, UnknownShape, type Document } from './document';
import { insert } from './lists';
import { Code, print } from './values';
import { follow } from './variables';

const statementsOf = ({ tree }: Document): t.Statement[] => (t.isProgram(tree) ? tree.body : []);

const isModule = (document: Document): boolean =>
  statementsOf(document).some((statement) => t.isExportDefaultDeclaration(statement));

/** The module that a statement imports, or requires into a variable. */
function specifierOf(statement: t.Statement): string | undefined {
  if (t.isImportDeclaration(statement)) return statement.source.value;
  const call = t.isVariableDeclaration(statement) ? statement.declarations[0]?.init : undefined;
  if (!t.isCallExpression(call) || !t.isIdentifier(call.callee, { name: 'require' })) return undefined;
  const [argument] = call.arguments;
  return t.isStringLiteral(argument) ? argument.value : undefined;
}

/** The variable that holds a module, if the file imports it. */
function localOf(document: Document, specifier: string): string | undefined {
  const statement = statementsOf(document).find((each) => specifierOf(each) === specifier);
  return statement && Object.keys(t.getBindingIdentifiers(statement))[0];
}

/** Whether the config names a module, other than in a comment or an import that nothing uses. */
export function uses(document: Document, specifier: string): boolean {
  const local = localOf(document, specifier);
  if (local === undefined) return document.nodes.some((node) => t.isStringLiteral(node, { value: specifier }));
  const others = statementsOf(document).filter((statement) => specifierOf(statement) !== specifier);
  return others.some((statement) =>
    t.traverseFast(statement, (node) => (t.isIdentifier(node, { name: local }) ? t.traverseFast.stop : undefined)),
  );
}

/**
 * Imports a module unless the file does, and returns its variable. `binding` is `name` or `{ name }`.
 *   beside export default   -> import name from 'specifier'
 *   beside module.exports   -> const name = require('specifier')
 */
export function importFrom(document: Document, specifier: string, binding: string): string {
  const existing = localOf(document, specifier);
  if (existing !== undefined) return existing;
  const name = binding.replace(/[{} ]/g, '');
  if (document.nodes.some((node) => t.isIdentifier(node, { name }))) throw new UnknownShape();

  const { style, text } = document;
  const statements = statementsOf(document);
  const source = print(specifier, style);
  const line = isModule(document)
    ? `import ${binding} from ${source}${style.semicolon}`
    : `const ${binding} = require(${source})${style.semicolon}`;

  // Linters sort imports by specifier, so `destructure.macro` goes after `node:`, `@` and the letters a to d.
  const firstOther = statements.findIndex((statement) => specifierOf(statement) === undefined);
  const imports = statements.slice(0, firstOther);
  const previous = imports.findLast((statement) => /^(node:|@|[a-d])/.test(specifierOf(statement) ?? ''));
  if (previous) {
    const [comment = ''] = /^[ \t]*\/\/.*/.exec(text.slice(endOf(previous))) ?? [];
    document.insert(endOf(previous) + comment.length, style.newline + line);
  } else {
    // A doc comment belongs to the statement under it.
    const start = startOf(statements[0] ?? document.tree);
    const at = /\/\*\*((?!\*\/)[^])*\*\/\r?\n$/.exec(text.slice(0, start))?.index ?? start;
    document.insert(at, line + style.newline.repeat(imports.length > 0 ? 1 : 2));
  }
  return name;
}

/** `export default config` becomes `export default wrapper(config)`. */
export function wrapExport(document: Document, wrapper: string): void {
  const { root } = document;
  document.replace(root, `${wrapper}(${document.sourceOf(root)})`);
}

/**
 * Adds an item to the end of the exported list of configs.
 *   export default [a]                  -> export default [a, item]
 *   export default defineConfig(a, b)   -> export default defineConfig(a, b, item)
 *   export default preset()             -> export default [await preset(), item].flat()
 */
export function appendToExport(document: Document, item: string): void {
  const exported = follow(document, document.root, false);
  const list =
    t.isCallExpression(exported) && exported.arguments.length === 1 ? follow(document, exported, true) : exported;
  if (t.isArrayExpression(list)) insert(document, list, 'last', new Code(item));
  else if (t.isCallExpression(exported) && /\b(defineConfig|config)$/.test(document.sourceOf(exported.callee)))
    insert(document, exported, 'last', new Code(item));
  else {
    // A preset may return a promise. `flat` handles both a single config and a list.
    const { root } = document;
    const mayAwait = isModule(document) && (t.isCallExpression(root) || t.isIdentifier(root));
    document.replace(root, `[${mayAwait ? 'await ' : ''}${document.sourceOf(root)}, ${item}].flat()`);
  }
}
