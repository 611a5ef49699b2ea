// Published source, with its destructurings written as macro calls.
const fs = require('node:fs');
const path = require('node:path');
const { parse } = require('@babel/parser');
const { traverseFast } = require('@babel/types');
const { globSync } = require('tinyglobby');
const { root } = require('./compile');

const PACKAGES = ['@reduxjs/toolkit', 'rxjs', 'zod'];

/** `const { a, b } = source;` */
function isPlainDestructuring({ type, kind, declarations }) {
  if (type !== 'VariableDeclaration' || kind !== 'const' || declarations.length !== 1) return false;
  const isPlain = ({ shorthand, value }) => shorthand && value.type === 'Identifier';
  return declarations[0].id.properties?.every(isPlain) ?? false;
}

/** The plain destructurings of a file's blocks, in order. One that lies inside another is left out. */
function destructuringsIn(text) {
  const found = [];
  traverseFast(parse(text, { sourceType: 'module', plugins: ['typescript'] }), (node) => {
    if (node.type === 'BlockStatement') found.push(...node.body.filter(isPlainDestructuring));
  });
  found.sort((a, b) => a.start - b.start);
  return found.filter((statement) => !found.some(({ start, end }) => start < statement.start && statement.end <= end));
}

/** Every destructuring becomes a `use`. Only the first becomes a `useAll`, since two stars often clash. */
function rewrite(text, macro) {
  const statements = destructuringsIn(text).slice(0, macro === 'use' ? Infinity : 1);
  if (statements.length === 0) return undefined;
  let [rewritten, copied] = [`import { ${macro} } from 'destructure.macro';`, 0];
  for (const { start, end, declarations } of statements) {
    const [{ id, init }] = declarations;
    const names = macro === 'use' ? id.properties.map(({ key }) => `'${key.name}'`) : [];
    rewritten += `${text.slice(copied, start)}${macro}(${[text.slice(init.start, init.end), ...names].join(', ')});`;
    copied = end;
  }
  return rewritten + text.slice(copied);
}

/** Makes a project of the packages' sources in `folder`, and gives each file that now calls the macro. */
function realSource(folder, macro) {
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  for (const name of PACKAGES)
    fs.cpSync(path.join(root, 'node_modules', name, 'src'), path.join(folder, name), { recursive: true });
  const ignore = ['node_modules', '**/{tests,benchmarks}/**', '**/*.{d,test,test-d}.ts'];
  return globSync('**/*.ts', { cwd: folder, absolute: true, ignore })
    .sort()
    .map((file) => ({ file, text: rewrite(fs.readFileSync(file, 'utf8'), macro) }))
    .filter(({ text }) => text);
}

module.exports = { realSource };
