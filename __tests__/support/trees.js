// Compares the tree that Oxc's parse is converted to with Babel's own.
const { VISITOR_KEYS } = require('@babel/types');
const core = require('../../dist/core');

/** The fields that the compiler reads, apart from a node's children. */
const FIELDS = `name kind operator computed shorthand static declare abstract optional async generator await delegate
  importKind exportKind prefix global const phase`.split(/\s+/);

/** Where these start or end differs between the parsers, and nothing asks. */
const PLACED_FREELY = /^(Program|Import|TemplateElement|ExportNamespaceSpecifier|TSTypeParameter|JSXEmptyExpression)$/;

/** A node as the compiler sees it. A field that is false or empty is the same as none. */
function essenceOf(node, parent) {
  if (Array.isArray(node)) return node.length > 0 ? node.map((item) => item && essenceOf(item, parent)) : undefined;
  const { type, start, end, loc, value } = node;
  const essence = { type, line: type === 'Program' ? 1 : loc.start.line };
  if (!PLACED_FREELY.test(type) && parent?.type !== 'PrivateName') {
    essence.place = [start, end, loc.start.column, loc.start.index, loc.end.line, loc.end.column].join();
  }
  if (/^(String|Numeric|Boolean|Directive)Literal$/.test(type)) essence.value = value;
  if (type === 'BigIntLiteral') essence.value = String(BigInt(value));
  if (type === 'TemplateElement') essence.value = [value.cooked, loc.end.line];
  if (node.extra?.parenthesized) essence.isParenthesized = true;
  for (const field of FIELDS) if (node[field] && !isIncidental(node, field)) essence[field] = node[field];
  for (const key of VISITOR_KEYS[type]) if (node[key]) essence[key] = essenceOf(node[key], node);
  return essence;
}

/** Only one parser sets these, and the compiler doesn't read them. */
const isIncidental = (node, field) =>
  (field === 'kind' && node.type === 'ObjectProperty') ||
  (field === 'optional' && /^(TSMappedType|TSDeclareMethod|ClassMethod)$/.test(node.type)) ||
  node[field] === 'value';

const fileEssenceOf = ({ program, comments }) => ({
  program: essenceOf(program),
  comments: comments.map(({ type, value, start, end }) => [type, value, start, end].join()),
});

/** `native` is undefined for a text that is left to Babel. */
function treesOf(parseSync, text, file) {
  const native = core['compiler/syntax/native/parse'].parseNatively(parseSync, text, file);
  return { native: native && fileEssenceOf(native), babel: () => fileEssenceOf(core['compiler/syntax/parse'].parse(text, file)) };
}

module.exports = { treesOf };
