// Writes a package's destructurings as `useAll`, as a team that adopts the macro would.
const fs = require('node:fs');
const { parse } = require('@babel/parser');
const { traverseFast } = require('@babel/types');
const { expand } = require('../dist/hosts/public-expand');

const IMPORT = "import { useAll } from 'destructure.macro';\n";

const isPlain = (pattern) =>
  pattern?.type === 'ObjectPattern' &&
  pattern.properties.length > 0 &&
  pattern.properties.every(({ shorthand, value }) => shorthand && value.type === 'Identifier');

/** `const { a } = o` -> `useAll(o)` */
function siteOfDeclaration({ type, kind, start, declarations }) {
  if (type !== 'VariableDeclaration' || kind !== 'const' || declarations.length !== 1) return [];
  const [{ id, init, end }] = declarations;
  if (!isPlain(id) || id.typeAnnotation) return [];
  const edits = [
    { start, end: init.extra?.parenStart ?? init.start, text: 'useAll(' },
    { start: end, end, text: ')' },
  ];
  return [edits];
}

/** `({ a }: Props) => {` -> `(given: Props) => { useAll(given);` */
function siteOfParameter({ params, body }) {
  const [pattern] = params ?? [];
  if (!isPlain(pattern) || body?.type !== 'BlockStatement') return [];
  const name = `given${pattern.start}`;
  const edits = [
    { start: pattern.start, end: pattern.typeAnnotation?.start ?? pattern.end, text: name },
    { start: body.start + 1, end: body.start + 1, text: ` useAll(${name});` },
  ];
  return [edits];
}

const treeOf = (text, file) =>
  parse(text, { sourceType: 'module', plugins: ['typescript', 'decorators', ...(file.endsWith('x') ? ['jsx'] : [])] });

function sitesIn(text, file) {
  const sites = [];
  traverseFast(treeOf(text, file), (node) => {
    sites.push(...siteOfParameter(node));
    if (node.type === 'BlockStatement') sites.push(...node.body.flatMap(siteOfDeclaration));
  });
  return sites;
}

function rewrite(text, sites) {
  const lastFirst = sites.flat().sort((a, b) => b.start - a.start);
  return IMPORT + lastFirst.reduce((code, edit) => code.slice(0, edit.start) + edit.text + code.slice(edit.end), text);
}

function compilesCleanly(text, file) {
  try {
    return expand(text, file, { cache: false }).warnings.length === 0;
  } catch (error) {
    if (error.name === 'MacroError') return false;
    throw error;
  }
}

/** Keeps each call that draws no error or warning. Returns the files that now have one. */
function convert(files) {
  const converted = new Map();
  for (const file of files) {
    const text = fs.readFileSync(file, 'utf8');
    const kept = [];
    for (const site of sitesIn(text, file)) if (compilesCleanly(rewrite(text, [...kept, site]), file)) kept.push(site);
    if (kept.length > 0) converted.set(file, rewrite(text, kept));
  }
  for (const [file, text] of converted) fs.writeFileSync(file, text);
  return [...converted.keys()];
}

module.exports = { convert };
