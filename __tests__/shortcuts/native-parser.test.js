// Oxc's tree, once converted, has to be the tree that Babel's parser gives.
const fs = require('node:fs');
const path = require('node:path');
const { VISITOR_KEYS } = require('@babel/types');
const { globSync } = require('tinyglobby');
const core = require('../../dist/core');
const { root } = require('../support/install');

// Vite 8 exports this same function.
const { parseSync } = outside.require('rolldown/utils');
const { parse } = core['compiler/syntax/parse'];
const { parseNatively } = core['compiler/syntax/native/parse'];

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
  // Oxc drops the parentheses around the target of an assignment, which nothing asks about.
  if (node.extra?.parenthesized && parent?.left !== node && parent?.type !== 'UpdateExpression')
    essence.isParenthesized = true;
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
  // Oxc lists a `#!` line as a comment too, which no edit ever covers.
  comments: comments
    .filter(({ start }) => start > 0 || !(program.interpreter ?? program.hashbang))
    .map(({ type, value, start, end }) => [type, value, start, end].join()),
});

function expectSameTree(text, file) {
  const [native, babel] = [parseNatively(parseSync, text, file), parse(text, file)];
  // A difference shows in JSON too, and comparing that is many times quicker.
  if (JSON.stringify(fileEssenceOf(native)) === JSON.stringify(fileEssenceOf(babel))) return;
  expect({ [file]: fileEssenceOf(native) }).toEqual({ [file]: fileEssenceOf(babel) });
}

test.each([
  ['a.js', '#!/bin/node\n"use client"; \'a\\x41\'; ("no"); function f() { "use strict"; } // end'],
  ['a.js', '\uFEFF/* 😀 */ const é = "😀";\r\nlet b;\rlet c;\u2028let d = `a\r\n${é}\n`;'],
  ['a.js', 'f(1, 0x10, 1_000n, 0n, /a/g, /(?i:a)/v, null, true, [, a], tag`\\u`, import.meta.url);'],
  ['a.js', 'a?.b.c(); (a?.b).c; a?.(); (a?.())(); a?.[b?.c].d; ((a, b)); (a) = (b); new (a.b)(); delete a?.b;'],
  [
    'a.js',
    '({ a, b: 1, [c]: 2, "d"() {}, async *e() {}, get f() {}, set f(g) {}, ...h }); ({ a = 1, b: [c], ...d } = e);',
  ],
  [
    'a.js',
    'class A extends B { static #a = 1; #b() { return #a in this; } static {} accessor c; get [d]() {} constructor() { super(); } }',
  ],
  [
    'a.mjs',
    'import a, * as b from "a" with { type: "json" }; export * as c from "c"; export * from "d"; export { a as "e f" }; await import("g", {});',
  ],
  ['a.cjs', 'with (a) b: for (var c in d) { continue b; } try {} catch {} exports.a = 010;'],
  ['a.jsx', '<a.b c="c" d:e {...f}>{/* none */}<></>text\n{g}</a.b>;'],
  ['a.tsx', 'const A = <T,>(a: T, b?: 1, ...c: T[]): a is 1 => <B<T> c={f<T>(new C<T>())} />;'],
  [
    'a.ts',
    'a?.b!.c; (a?.b)!.c; a!?.b; <T>a; a as const satisfies B; f<T>; f<T>`a`; let b!: typeof this.a, c: typeof this;',
  ],
  [
    'a.ts',
    'abstract class A<in T> extends B<T> implements c.D<T> { abstract a(): void; abstract b: 1; c?(): 1; declare d: 1; [e: string]: 1; constructor(); constructor(private f = 1) {} }',
  ],
  ['a.ts', 'class A { @a b = 1; @c.d(1)\n e(this: A) {} @f accessor g; @h get i() {} }'],
  [
    'a.ts',
    'type A<T> = { -readonly [K in keyof T as `a${K}`]+?: T[K] } | [a?: 1, ...b: -1[]] | (new () => 1) | (T extends (infer U extends 1)[] ? `b` : never);',
  ],
  [
    'a.ts',
    'interface A extends b.C<1> { (a: 1): 2; new (a: 1): 2; b?<T>(c: T): asserts c; get d(): import("e").F<1> } enum G { a, "b" = 1 }',
  ],
  [
    'a.d.ts',
    'import a = require("a"); declare module "b"; declare global { var c: 1 } declare namespace D { function e(): 1 } export = D; export as namespace D;',
  ],
  [
    'a.mts',
    'import type A from "a"; import { type B } from "b"; export type { A }; export type * from "c"; export type * as D from "d"; export default interface E {}',
  ],
])('%s: %s', (file, text) => {
  expectSameTree(text, file);
});

test.each([
  ['a syntax error', 'a.js', 'let a b;'],
  ['a name that is declared twice', 'a.js', 'let a; let a;'],
  ['Flow', 'a.js', 'function f(a: ?number) {}'],
  ['a proposal', 'a.js', 'export a from "a";'],
  ['a decorated class', 'a.ts', '@a export class A {}'],
  ['a decorated parameter', 'a.ts', 'class A { constructor(@a private b) {} }'],
  ['a dotted namespace', 'a.ts', 'namespace A.B {}'],
  ['an exported alias', 'a.ts', 'export import a = B.c;'],
  ['half a surrogate pair', 'a.js', '"\uD800";'],
])('%s is left to Babel', (_, file, text) => {
  expect(parseNatively(parseSync, text, file)).toBeUndefined();
});

test.each([
  ['@reduxjs/toolkit', 'src/*.ts'],
  ['zod', 'v4/classic/*.d.ts'],
  ['@types/react', 'index.d.ts'],
  ['react', 'cjs/react.development.js'],
  ['three', 'src/core/*.js'],
])('%s', (name, pattern) => {
  const files = globSync(pattern, { cwd: path.join(root, 'node_modules', name), absolute: true });
  expect(files.length).toBeGreaterThan(0);
  for (const file of files) expectSameTree(fs.readFileSync(file, 'utf8'), file);
});
