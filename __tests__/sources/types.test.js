const fs = require('node:fs');
const path = require('node:path');
const { compile } = require('../support/compile');
const { root } = require('../support/install');
const { testKeys, testUnknownKeys } = require('../support/keys');
const { testPrograms, writeProgram } = require('../support/programs');

const files = {
  'base.ts':
    'export interface Sized<T = number> { width: T; height?: T } export const imported = { b: 1 }; export type Keys = "a" | "b";',
  'types.ts':
    "export * from './base.js'; export namespace UI { export interface Props { label: string; theme: { gap: number } } }",
};
// Assuming would bind the same names, and prove nothing of the types.
const PROVEN = { unknownKeys: 'error' };
const IMPORTS = "import type { Sized, Keys, UI, imported } from './types.js';";

function testAnnotation(title, type, names) {
  testPrograms({
    [title]: {
      entry: 'main.ts',
      options: PROVEN,
      files,
      code: `${IMPORTS} const sample = { a: 1 };
        function f<T extends Sized>(given: ${type}) { useAll(given); return [${names}]; }
        console.log(f(new Proxy({}, { get: (_, key) => key }) as never).join());`,
      prints: names.replaceAll(' ', ''),
    },
  });
}

testAnnotation('an interface behind a star', 'Sized', 'width, height');
testAnnotation('an intersection with a namespace member', 'Readonly<UI.Props> & { unit: string }', 'label, unit');
testAnnotation('a union', '{ a: 1 } | { b: 1 } | undefined', 'a, b');
testAnnotation('a type parameter', 'Partial<T>', 'width');
testAnnotation('Pick and Omit', "Pick<Sized, 'width'> & Omit<UI.Props, 'theme'>", 'width, label');
testAnnotation('Record and a mapped type', 'Record<Keys, 1> & { [K in keyof Sized]: 1 }', 'a, b, width');
testAnnotation('an indexed type', "UI.Props['theme']", 'gap');
testAnnotation('an imported type', "import('./base.js').Sized", 'width');
testAnnotation('a getter', '{ get size(): number; [Symbol.iterator](): void }', 'size');
testAnnotation('a union with a number', "Record<'a', 1> & Record<1 | 'b', 1>", 'a');
testAnnotation('typeof an import', 'typeof imported & ReturnType<typeof imported>', 'b');
testAnnotation('parts that cannot be read', "{ a: 1 } & Sized['none'] & import('./base.js') & UI['x' & 'y']", 'a');
testAnnotation('typeof', 'typeof sample', 'a');

testKeys(
  {
    'an enum': ['enum E { B, A }', 'E', 'A,B'],
    'a namespace, without its types': ['namespace N { export const a = 1; export type T = 1; const b = 2; }', 'N', 'a'],
    'a literal, whatever more its type allows': ['const o: { a: 1; b?: 1 } = { a: 1 };', 'o', 'a'],
    "a namespace's object": ['namespace N { export const o = { a: 1 }; }', 'N.o', 'a'],
    'a nested namespace': ['namespace N.Inner { export const a = 1; }', 'N', 'Inner'],
    'an alias of a namespace': [
      'namespace N { export namespace In { export const a = 1; } } import In = N.In;',
      'In',
      'a',
    ],
    'a cast target': ['let o; (o as unknown) = { a: 1 };', 'o', 'a'],
    "a parameter property's value": ['class A { constructor(public box: object) {} }', 'new A({ a: 1 }).box', 'a'],
    'an abstract field': ['abstract class A { abstract b: number; a = 1; } class B extends A {}', 'new B()', 'a'],
    'parameter properties': ['class A { constructor(private a = 1, b = 2) {} }', 'new A()', 'a'],
  },
  { entry: 'main.ts' },
);

testUnknownKeys(
  {
    'a declared namespace': ['declare namespace N { const a: 1; }', 'N', 'run time'],
    "an enum's member": ['enum E { A }', 'E.A', 'run time'],
    "an abstract field's value": [
      'abstract class A { abstract box: object; } class B extends A {}',
      'new B().box',
      'a property',
    ],
  },
  { entry: 'main.ts' },
);

testPrograms({
  'an awaited result whose type is an alias': {
    entry: 'main.ts',
    options: PROVEN,
    code: `type Later = Promise<object>; async function load(): Later { return { a: 1 }; }
      (async () => { useAll(await load()); console.log(a); })();`,
    prints: '1',
  },
  "types that export each other's name come to an end": {
    entry: 'main.ts',
    options: PROVEN,
    files: { 'a.ts': "export type { T } from './b.js';", 'b.ts': "export type { T } from './a.js';" },
    code: `import type { T } from './a.js'; export function f(o: T) { useAll(»o); return a; }`,
    error: 'unknown-keys',
  },
  'a typed this': {
    options: PROVEN,
    entry: 'main.ts',
    code: 'function f(this: { a: 1 }) { useAll(this); return a; } console.log(f.call({ a: 1 }));',
    prints: '1',
  },
  'an optional key of an annotated literal can be bound': {
    entry: 'main.ts',
    code: "const o: { a: 1; b?: 1 } = { a: 1 }; use(o, 'b'); console.log(b);",
    prints: 'undefined',
  },
  'one typed key feeds the next call, through a recursive type': {
    options: PROVEN,
    entry: 'main.ts',
    code: `interface Tree { left: Tree; size: number }
      function f(tree: Tree) { use(tree, 'left'); useAll(left); return size; }
      console.log(f({ left: { size: 2 } } as Tree));`,
    prints: '2',
  },
  'a Map by its type': {
    entry: 'main.ts',
    code: "const f = (m: Map<string, number>) => { use(m, 'size'); return size; }; console.log(f(new Map([['size', 7]])));",
    prints: '7',
  },
  'a key that Omit removes is in doubt': {
    entry: 'main.ts',
    code: "export function f(o: Omit<{ a: 1; b: 1 }, 'b'>) { useAll(o); return a + »b; }",
    options: PROVEN,
    error: 'unknown-keys',
  },
  'a type is never the whole list': {
    entry: 'main.ts',
    code: 'export const f = (o: { a: 1 }) => keysOf(»o);',
    error: 'unknown-keys',
  },
  'as const is exact': {
    entry: 'main.ts',
    code: "export const o = { n: { a: 1 } } as const; use(o.n, »'b');",
    error: 'missing-name',
  },
});

test('a type import that the TypeScript plugin has already dropped is still followed', () => {
  const dir = writeProgram({
    ...files,
    'main.ts': `${IMPORTS} export function f(o: Sized, p: typeof imported) { useAll(o, p); return width + b; }`,
  });
  const plugins = (own) => [require('@babel/plugin-transform-typescript'), own];
  expect(compile(dir, 'main.ts', { plugins, options: PROVEN }).code).toMatch(
    /const {\s*width\s*} = o;\s*const {\s*b\s*} = p/,
  );
});

test.each([
  'export const Card: React.FC<Props> = (props) => { useAll(props); return title; };',
  'export const Card = React.forwardRef<Element, Props>((props, ref) => { useAll(props); return title; });',
  'export const Card = React.memo<Props>((props) => { useAll(props); return title; });',
  'export function Card(props: React.PropsWithChildren<Props>) { useAll(props); return title; }',
  'export class Card extends React.Component<Props> { render() { useAll(this.props); return title; } }',
])("a package's types are read: %s", (component) => {
  const dir = writeProgram({ 'main.tsx': `import React from 'react'; type Props = { title: string }; ${component}` });
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(dir, 'node_modules'), 'junction');
  expect(compile(dir, 'main.tsx', { options: PROVEN }).code).toMatch(/const {\s*title\s*} = (this\.)?props/);
});

testPrograms({
  'a rest pattern and a spread keep the keys of a type': {
    options: PROVEN,
    entry: 'main.ts',
    code: `
      interface Props { title: string; size: { width: number } }
      function card({ title, ...rest }: Props, more: { tint: string }) {
        useAll(rest, { ...more, gap: 1 });
        useAll(size);
        console.log(title, width, tint, gap);
      }
      card({ title: 'a', size: { width: 2 } }, { tint: 'teal' });`,
    prints: 'a 2 teal 1',
  },
  'a rest pattern lacks the keys that are taken beside it': {
    entry: 'main.ts',
    code: `({ a: first, ...rest }: { a: 1; b: 2 }) => { useAll(rest); return »a; };`,
    options: PROVEN,
    error: 'unknown-keys',
  },
});

describe('a type that a macro brings in gives its keys', () => {
  const files = {
    'model.ts': 'export interface User { id: number }',
    'index.ts': `exportAll('./*.ts', '!./main.ts');`,
  };
  const using = (type) => `((user: ${type}) => { useAll(user); console.log(id); })({ id: 7 } as never);`;
  const program = (takeIn, type) => ({
    entry: 'main.ts',
    options: PROVEN,
    files,
    code: `${takeIn}\n${using(type)}`,
    prints: '7',
  });
  testPrograms({
    'through a barrel': program(`import type { User } from './index.js';`, 'User'),
    'by a star': program(`useAll('./model.js');`, 'User'),
    'by a listed name': program(`use('./model.js', 'User as Person');`, 'Person'),
  });
});

testPrograms({
  'an awaited call has the keys of the type that it promises': {
    options: PROVEN,
    entry: 'main.ts',
    code: `
      async function load(): Promise<{ id: number }> { return JSON.parse('{ "id": 7 }'); }
      (async () => { useAll(await load()); console.log(id); })();`,
    prints: '7',
  },
});

test("a package's type is found behind a file that both imports and stars it", () => {
  const dir = writeProgram({
    'main.ts': `use('kit', 'Locale');`,
    'node_modules/kit/index.js': 'export const run = 1;',
    'node_modules/kit/index.d.ts': `import type { Locale } from './locale.ts'; export type * from './locale.ts';`,
    'node_modules/kit/locale.d.ts': 'export interface Locale { code: string }',
  });
  expect(compile(dir, 'main.ts').code).toContain('import type { Locale } from "kit";');
});

test("a package's types are read through the global that they declare", () => {
  const dir = writeProgram({
    'main.tsx': 'const Card: React.FC<{ title: string }> = (props) => { useAll(props); return title; };',
  });
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(dir, 'node_modules'), 'junction');
  expect(compile(dir, 'main.tsx', { options: PROVEN }).code).toMatch(/const {\s*title\s*} = props/);
});

testPrograms({
  'a name that is declared as a type and a value is read at run time': {
    entry: 'main.ts',
    files: {
      'node_modules/kit/package.json': '{}',
      'node_modules/kit/index.js': `exports[['Cli', 'ent'].join('')] = 'made';`,
      'node_modules/kit/index.d.ts': 'export interface Client {} export declare const Client: string;',
    },
    code: `use('kit', 'Client'); console.log(Client);`,
    prints: 'made',
  },
});

describe('a type is found behind the stars of a package', () => {
  const program = (declarations) => ({
    entry: 'main.ts',
    options: PROVEN,
    files: {
      'node_modules/kit/package.json': '{ "types": "index.d.ts" }',
      'node_modules/kit/index.d.ts': `export * from './other'; export * from './a'; export * from './b';`,
      'node_modules/kit/other.d.ts': `import type { Props } from './a'; export declare const other: Props;`,
      ...Object.fromEntries(
        Object.entries(declarations).map(([name, text]) => [`node_modules/kit/${name}.d.ts`, text]),
      ),
    },
    code: `import type { Props } from 'kit'; ((props: Props) => { useAll(props); console.log(right); })({ right: 1 });`,
    prints: '1',
  });
  testPrograms({
    'under another name': program({
      a: `export { Inner as Props } from './c';`,
      c: 'export interface Inner { right: 1 }',
    }),
    'where a re-export hides a star': program({
      a: `export { Props } from './c'; export * from './d';`,
      c: 'export interface Props { right: 1 }',
      d: 'export interface Props { wrong: 1 }',
    }),
    'past a re-export that leads back': program({
      a: `export { Props } from './index';`,
      b: 'export interface Props { right: 1 }',
    }),
    'where it is exported only by being declared': program({
      a: 'interface Props { right: 1 } export declare const a: 1;',
    }),
    'in a namespace that is the module': program({
      a: 'declare namespace Kit { interface Props { right: 1 } } export = Kit;',
    }),
    'in a namespace that is nearer than a declaration': program({
      a: 'declare namespace Kit { interface Props { right: 1 } } export = Kit;',
      b: 'export interface Props { wrong: 1 }',
    }),
    'past a file that is broken': program({
      a: 'export interface Props { wrong: 1 } let = = 1;',
      b: 'export type Props = { right: 1 };',
    }),
  });
});

describe('a class, as a type,', () => {
  const program = (members, body, prints) => ({
    entry: 'main.ts',
    options: PROVEN,
    code: `class Box { ${members} } ((box: Box) => { ${body} })(new Box());`,
    prints,
  });
  testPrograms({
    'has a field that it declares': program(
      'size: number; constructor() { this.size = 1; }',
      'useAll(box); console.log(size);',
      '1',
    ),
    'has a field that only its methods write': program(
      'constructor() { this.fill(); } fill() { (this as any).size = 2; }',
      'useAll(box); console.log(size);',
      '2',
    ),
    'has a field that a function writes': program(
      'constructor() { const fill = (box: any) => { box.size = 7; }; fill(this); }',
      'useAll(box); console.log(size);',
      '7',
    ),
    'has the keys that its constructor assigns': program(
      'constructor() { Object.assign(this, { size: 3 }); }',
      'useAll(box); console.log(size);',
      '3',
    ),
    'has a method that its constructor binds': program(
      'n = 4; constructor() { this.read = this.read.bind(this); } read() { return this.n; }',
      'useAll(box); console.log(read());',
      '4',
    ),
    "gives a field the type of its constructor's parameter": program(
      `sizes; constructor(sizes: Map<string, number> = new Map([['size', 5]])) { this.sizes = sizes; }`,
      `use(box.sizes, 'size'); console.log(size);`,
      '5',
    ),
    "gives a getter's type": program(
      `get sizes(): Map<string, number> { return new Map([['size', 6]]); }`,
      `use(box.sizes, 'size'); console.log(size);`,
      '6',
    ),
  });
});
