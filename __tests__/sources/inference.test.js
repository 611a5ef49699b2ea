const fs = require('node:fs');
const path = require('node:path');
const { compile } = require('../support/compile');
const { thrownBy } = require('../support/errors');
const { root } = require('../support/install');
const { testPrograms, writeProgram } = require('../support/programs');

// Assuming would bind the same names, and prove nothing of the types.
const options = { unknownKeys: 'error' };

const KIT = {
  'taken.ts': `import { form } from 'kit'; export const { values: taken } = form({ initial: { id: 1 } });`,
  'node_modules/kit/package.json': '{ "exports": { "import": "./index.mjs" } }',
  'node_modules/kit/index.mjs':
    'const call = (...args) => globalThis.host(...args); export { call as read, call as load, call as form, call as either, call as visit };',
  'node_modules/kit/index.d.mts': `
    export interface Box<T> { value: T }
    export declare function read<T>(box: Box<T>): T;
    export declare function load<T>(url: string): Promise<T>;
    export declare const form: <T>(settings: { initial: T }) => { values: T; submit(): void };
    export declare function either(a: string): { both: 1; first: 1 };
    export declare function either(a: number): { both: 1; second: 1 };
    export declare function either(a: number, b: number): { third: 1 };
    export declare function visit<T>(box: Box<T>, visitor: (value: T) => void): void;
    export declare class Store<T> { state: T; current(): T }
    export declare const shared: Box<{ id: number }>;`,
};

const PRELUDE = `
  import { read, load, form, either, visit, shared, Store, type Box } from 'kit';
  import * as kit from 'kit';
  interface User { id: number; name: string; home: { town: string } }
  declare const users: User[], box: Box<User>, byId: Record<string, User>, map: Map<string, User>;
  declare const set: ReadonlySet<User>, pair: readonly [string, User];`;

function expand(body, files = {}, entry = 'main.ts') {
  const dir = writeProgram({ ...KIT, ...files, [entry]: body });
  return compile(dir, entry, { options });
}

const STAR = 'useAll(it); id;';

test.each([
  ['a loop', `for (const it of users) { ${STAR} }`],
  ['a loop over entries', `for (const [, it] of users.entries()) { ${STAR} }`],
  ['a loop over a literal', `for (const it of [{ id: 1 }, ...users]) { ${STAR} }`],
  ['a loop over a set', `for (const it of set) { ${STAR} }`],
  ["a loop over a Map's pairs", `for (const [key, it] of map) { ${STAR} }`],
  ["a loop over a record's values", `for (const it of Object.values(byId)) { ${STAR} }`],
  ['a callback after a chain', `users.filter(Boolean).slice(1).forEach((it) => { ${STAR} });`],
  ['a callback of a mapped array', `users.map((user) => ({ id: user })).some(function (it) { ${STAR} });`],
  ["a reducer's item", `users.reduce((sum, it) => { ${STAR} }, 0);`],
  ['an array from a mapper', `for (const it of Array.from(pair, () => users[0])) { ${STAR} }`],
  ['an index', `const it = users[users.length - 1]; ${STAR}`],
  ['a tuple', `const [, it] = pair; ${STAR}`],
  ["an element's type", `(it: (typeof users)[number]) => { ${STAR} };`],
  ['a type argument', `const it = await load<User>('/me'); ${STAR}`],
  ['a promise callback', `load<User>('/me').then((it) => { ${STAR} });`],
  ["an argument's type argument", `const it = read(box); ${STAR}`],
  ["a package's variable, through its namespace", `const it = kit.read(kit.shared); ${STAR}`],
  ["an argument's key", `const { values: it } = form({ initial: users[0] }); ${STAR}`],
  ["a package's callback", `visit(shared, (it) => { ${STAR} });`],
  ['a method of a generic class', `const it = new Store<User>().current(); ${STAR}`],
  ['an inherited field', `class Mine extends Store<User> { f() { const it = this.state; ${STAR} } }`],
  ['a private field', `class A { #user?: User; f() { const it = this.#user; ${STAR} } }`],
  ['a function with no return type', `const me = () => read(box); const it = me(); ${STAR}`],
  ['its ReturnType', `async function me() { return read(box); } (it: Awaited<ReturnType<typeof me>>) => { ${STAR} };`],
  ['a rest pattern', `const { name, ...it } = read(box); ${STAR}`],
  ['a listed name', `use(form({ initial: users[0] }), 'values as it'); ${STAR}`],
  ['a starred name', `useAll(read(box)); useAll(home); town; id;`],
  ['a method of a typed literal', `const handlers: { on(user: User): void } = { on(it) { ${STAR} } };`],
  ['a returned function that is cast', `const f = ((it) => { ${STAR} }) as (user: User) => void;`],
  ['a function under two casts', `const f = ((it) => { ${STAR} })! as (user: User) => void;`],
  ['a function that a typed function returns', `const make: () => (user: User) => void = () => (it) => { ${STAR} };`],
  [
    'a parameter property',
    `class A { constructor(public user: User) {} } declare const a: A[]; const it = a[0].user; ${STAR}`,
  ],
  ['a constant literal', `for (const it of [{ id: 1 }] as const) { ${STAR} }`],
  ['a branch that may be undefined', `const it = Date.now() ? read(box) : undefined; ${STAR}`],
  ['the right of &&', `const it = box && read(box); ${STAR}`],
  ['a branch with an empty array', `for (const it of Date.now() ? [] : users.slice()) { ${STAR} }`],
  [
    'a function that may return nothing',
    `function me() { if (!box) return; return read(box); } const it = me(); ${STAR}`,
  ],
  ['a literal with a computed key', `for (const it of [{ id: 1, [Date.now()]: 2 }]) { ${STAR} }`],
  ['the type of a member', `(it: typeof box.value) => { ${STAR} };`],
  ["a tuple's index", `(it: (typeof pair)[1]) => { ${STAR} };`],
  [
    "a function's parameter",
    `function greet(user: User = users[0]) {} (it: Parameters<typeof greet>[0]) => { ${STAR} };`,
  ],
  ['a rest parameter', `(...all: User[]) => { for (const it of all) { ${STAR} } };`],
  ['a typed this', `function f(this: Box<User[]>) { for (const it of this.value) { ${STAR} } }`],
  ["an interface's getter", `declare const pages: { get user(): User }[]; const it = pages[0].user; ${STAR}`],
  ['a declared form', `const { values: it } = use(form({ initial: users[0] }), 'values'); ${STAR}`],
  ['a name that is listed from a package', `{ use('kit', 'read as open'); const it = open(box); ${STAR} }`],
  ['a value that is also a type', `type all = 1; const all = users.slice(); for (const it of all) { ${STAR} }`],
  [
    'an argument beside a keyof and a method',
    `declare function pluck<T>(key: keyof T, from: { get(): T; box: Box<T> }): T; const it = pluck('id', { box }); ${STAR}`,
  ],
  ['a key of a type that is only partly read', `(it: { a: User }[keyof ({ a: 1 } & Unknown)]) => { ${STAR} };`],
  [
    'a field that reads this',
    `class A { all = users.slice(); first = this.all[0]; f() { const it = this.first; ${STAR} } }`,
  ],
  ['a destructured export', `import { taken as it } from './taken.js'; ${STAR}`],
  ['a returned function', `const make = (): ((user: User) => void) => (it) => { ${STAR} };`],
])('a key is proven for %s', (_, body) => {
  const { code, metadata } = expand(`${PRELUDE} ${body}`);
  expect(code).toMatch(/const {\s*id(,\s*home)?\s*} =/);
  expect(metadata.destructure.warnings).toEqual([]);
});

test.each([
  ['a key that only one fitting overload has', `useAll(either(1)); both; first;`, 'first'],
  ['a key of another overload', `useAll(either(1, 2)); third; both;`, 'both'],
  ["an array's method", `useAll(users); forEach;`, 'forEach'],
  ["a promise's keys, without await", `useAll(load<User>('/me')); id;`, 'id'],
  ['a variable that is assigned again', `let it = read(box); it = JSON.parse(''); ${STAR}`, 'id'],
  ['an item that a mapper replaces', `for (const it of Array.from(users, () => ({ key: 1 }))) { ${STAR} }`, 'id'],
  [
    "a key of one overload's callback",
    `declare function on(e: 1, f: (user: User) => void): void; declare function on(e: 2, f: (x: { k: 1 }) => void): void;
    on(2, (it) => { ${STAR} });`,
    'id',
  ],
  ["a for-in's key", `for (const it in users) { ${STAR} }`, 'id'],
  ["a pattern's computed key", `const { [Date.now()]: it } = box; ${STAR}`, 'id'],
  ["an array's rest", `const [, ...it] = users; ${STAR}`, 'id'],
  ["a Map's size", `for (const each of [map]) { use(each, 'size as it'); ${STAR} }`, 'id'],
  ["an untyped field's parameter", `class A { f = (it) => { ${STAR} }; }`, 'id'],
  ["a computed method's parameter", `const on: { a(user: User): void } = { [Date.now()](it) { ${STAR} } };`, 'id'],
  ['the Parameters of an object', `(it: Parameters<User>[0]) => { ${STAR} };`, 'id'],
  ['the ReturnType of an object', `(it: ReturnType<User>) => { ${STAR} };`, 'id'],
  ["a callback's index", `users.forEach((user, it) => { ${STAR} });`, 'id'],
])('%s is not', (_, body, name) => {
  expect(thrownBy(() => expand(`${PRELUDE} ${body}`)).message).toContain(`[unknown-keys] \`${name}\``);
});

test("JavaScript gets a package's declarations too", () => {
  expect(expand(`import { form } from 'kit'; useAll(form({})); submit();`, {}, 'main.js').code).toMatch(
    /const {\s*submit\s*}/,
  );
});

test('types that lead back to themselves come to an end', () => {
  const body = `type Deep<T> = T extends 1 ? Deep<T[]>['a'] : Deep<[T]>['b'] & { id: 1 };
    const f = () => g(), g = () => f(); declare function h<T>(x: T): Deep<T>;
    () => { useAll(f()); a; };`;
  expect(thrownBy(() => expand(body)).code).toBe('unknown-keys');
  expect(thrownBy(() => expand(`${body.replace('f());', 'h(1));')}`)).code).toBe('unknown-keys');
});

describe('React', () => {
  function expandWithReact(body) {
    const dir = writeProgram({
      'auth.ts': `import { createContext, useContext } from 'react';
        export interface Auth { status: string }
        export const AuthContext = createContext<Auth | null>(null);
        export const useAuth = () => { const auth = useContext(AuthContext); if (!auth) throw new Error(); return auth; };`,
      'main.tsx': `import React, { useContext, useMemo, useRef, useState } from 'react';
        import { AuthContext, useAuth, type Auth } from './auth'; declare const auth: Auth;
        export function View() { ${body}; return status; }`,
    });
    fs.symlinkSync(path.join(root, 'node_modules'), path.join(dir, 'node_modules'), 'junction');
    return compile(dir, 'main.tsx', { options }).code;
  }

  test.each([
    'useAll(useContext(AuthContext)!)',
    'useAll(React.use(AuthContext))',
    'useAll(useAuth())',
    'const [state] = useState<Auth>(); useAll(state)',
    "const [state] = React.useState({ status: 'in' }); useAll(state)",
    'const [state] = useState(() => auth); useAll(state)',
    'useAll(useMemo(() => ({ ...auth }), []))',
    'useAll(useRef<Auth>(null).current)',
  ])('%s', (body) => {
    expect(expandWithReact(body)).toMatch(/const {\s*status\s*} =/);
  });

  test('a message names the package, and no file of its build', () => {
    const { message } = thrownBy(() => expandWithReact('useAll(useContext(elsewhere)); size'));
    expect(message).toContain('the package react');
    expect(message).not.toContain('node_modules');
  });
});

describe('inference changes no program that works without it', () => {
  const program = (code, more) => ({
    entry: 'main.ts',
    code: `interface Page { data: string; fetch: string } const pages: Page[] = JSON.parse('[{ "data": "page", "fetch": "" }]');\n${code}`,
    ...more,
  });
  testPrograms({
    'a clash with a key that is known by value is a warning': program(
      `for (const page of pages) { useAll({ ...page, a: 1 }, { data: 'own' }); console.log(a, »data); }`,
      { warns: 'doubtful-name', prints: '1 own' },
    ),
    'so is a standard global': program(
      `for (const page of pages) { useAll({ ...page, a: 1 }); console.log(a, typeof »fetch); }`,
      {
        warns: 'doubtful-name',
        prints: '1 function',
      },
    ),
    "and an outer star's key": program(
      `useAll({ data: 'outer' }); for (const page of pages) { useAll({ ...page, a: 1 }); console.log(a, »data); }`,
      {
        warns: 'doubtful-name',
        prints: '1 outer',
      },
    ),
    'the advice for an inferred Map reads an entry': program(
      `for (const map of [] as Map<string, 1>[]) { useAll(map); »name; }`,
      {
        error: 'unknown-keys',
        mentions: ["use(entries(map), 'name')"],
      },
    ),
    'a clash is an error where only inference shows keys': program(
      `for (const page of pages) { useAll(page, { data: 'own' }); »data; }`,
      {
        error: 'ambiguous-name',
      },
    ),
    'use reads a property of an inferred Map, and a star its entries': program(
      `const maps: Map<string, string>[] = [new Map([['a', 'entry']])];
      for (const map of maps) { use(map, 'size'); useAll(map); console.log(size, a); }`,
      { prints: '1 entry' },
    ),
  });
});
