const { testKeys, testUnknownKeys } = require('../support/keys');
const { testErrors, testPrograms } = require('../support/programs');

testKeys({
  'constant computed keys, and no symbols': [
    "const K = 'a', S = Symbol();",
    '{ [K]: 1, [`${K}b`]: 1, [K + 1]: 1, [S]: 1, [Symbol.iterator]() {} }',
    'a,a1,ab',
  ],
  'writes through an alias and a holder': ['const o = {}, alias = o, h = { o }; alias.a = 1; h.o.b = 1;', 'o', 'a,b'],
  'writes in patterns and updates': ['const o = {}; [o.a] = [1]; ({ x: o.b } = {}); o.c++; o.d ??= 1;', 'o', 'a,b,c,d'],
  'a spread sees only the writes before it': ['const o = { a: 1 }; const copy = { ...o }; o.b = 1;', 'copy', 'a'],
  'the last assignment to a variable': ['let o = { a: 1 }; o.x = 1; o = { b: 1 };', 'o', 'b'],
  'an assignment by a called function': ['let o = { a: 1 }; function set() { o = { b: 1 }; } set();', 'o', 'b'],
  'both branches of an if': ['let o = { a: 1 }; if (Date.now()) o = { b: 1 }; else o = { c: 1 };', 'o', 'b,c'],
  'an overwritten property': ['const h = { o: { a: 1 } }; h.o = { b: 1 };', 'h.o', 'b'],
  'a rest pattern': ['const { a, ...rest } = { a: 1, b: 2 };', 'rest', 'b'],
  'each result of a factory is its own': [
    'const make = () => ({ a: 1 }); const x = make(), y = make(); x.b = 1;',
    'y',
    'a',
  ],
  'a default parameter': ['const f = (o = { d: 1 }) => o;', '{ ...f(), ...f({ e: 1 }) }', 'd,e'],
  'a function that fills its argument': ['const o = {}; function fill(t, k) { t[k] = 1; } fill(o, "a");', 'o', 'a'],
  'a holder that a function returns': ['const o = {}; const wrap = (v) => ({ v }); wrap(o).v.a = 1;', 'o', 'a'],
  'a constructor that fills its argument': [
    'const o = {}; class W { constructor(v) { v.a = 1; } } new W(o);',
    'o',
    'a',
  ],
  'an object kept in a Map': ["const o = {}, m = new Map(); m.set('k', o); m.get('k').a = 1;", 'o', 'a'],
  'a method that is called': [
    'const o = { init() { this.a = 1; }, idle() { this.b = 1; } }; o.init();',
    'o',
    'a,idle,init',
  ],
  'a loop over known keys, with a guard': [
    "const o = {}; for (const k of ['a', 'b']) { if (k === 'b') continue; o[k] = 1; }",
    'o',
    'a',
  ],
  'only enumerable defined keys': [
    'const o = Object.defineProperties({}, { a: { value: 1, enumerable: true }, b: { value: 1 } });',
    'o',
    'a',
  ],
  'a Map': ["const m = new Map([['a', 1]]); m.set('b', 2).set('c', 3);", 'm', 'a,b,c'],
  'an object that holds itself': ['const o = { a: 1 }; o.self = o;', 'o.self.self', 'a,self'],
  'a built-in': [
    '',
    'omit(Reflect, "apply", "construct", "defineProperty", "deleteProperty", "getOwnPropertyDescriptor", "getPrototypeOf", "isExtensible", "preventExtensions", "setPrototypeOf")',
    'get,has,ownKeys,set',
  ],
  'an instance, with what it inherits': [
    `class A { a = 1; #secret; static s = 1; constructor(o) { Object.assign(this, o); } get g() { return 1; } m() {} }
     class B extends A { constructor() { super({ given: 1 }); this.m = this.m.bind(this); } }`,
    'new B()',
    'a,g,given,m',
  ],
  'a constructor that returns this': ['class A { constructor() { this.a = 1; return this; } }', 'new A()', 'a'],
  'a class expression, as its method sees it': [
    'const Box = class { a = 1; keys() { return keysOf(this); } };',
    '{ a: new Box().keys() }',
    'a',
  ],
  'a key that is read by a constant': ["const o = {}, h = { o }, K = 'o'; h[K].a = 1;", 'o', 'a'],
  'a branch that the text decides': ['', '{ ...(true ? { a: 1 } : { b: 1 }), ...(0 ? { c: 1 } : { d: 1 }) }', 'a,d'],
  'a fallback for undefined': ['const h = {};', 'h.o ?? { a: 1 }', 'a'],
  'a logical assignment to a variable': ['let o; o ??= { a: 1 };', 'o', 'a'],
  'a write through a logical assignment': ['const o = {}; let alias; (alias ??= o).a = 1;', 'o', 'a'],
  'an object that is added to a string': ["const o = { a: 1 }; let text = ''; text += o;", 'o', 'a'],
  'an awaited variable': ['const o = { a: 1 };', '{ a: async () => keysOf(await o) }', 'a'],
  'a getter and its setter': ['const h = { get o() { return { a: 1 }; }, set o(value) {} };', 'h.o', 'a'],
  'a write to a copy': ['const o = { a: 1 }, copy = { ...o }; delete copy.a; copy[Date.now()] = 1;', 'o', 'a'],
  'a write in a function that is never called': [
    'const o = { a: 1 }; function fill(t) { function idle() { t.b = 1; } } fill(o);',
    'o',
    'a',
  ],
  'an update of a computed key': ["const o = {}; for (const k of ['a']) o[k]++;", 'o', 'a'],
  'a guard with the key on its right': ["const o = {}; for (const k of ['a', 'b']) if ('b' !== k) o[k] = 1;", 'o', 'a'],
  'a guard by hasOwnProperty': [
    "const o = {}, skip = { b: 1 }; for (const k of ['a', 'b']) if (!skip.hasOwnProperty(k)) o[k] = 1;",
    'o',
    'a',
  ],
  'a continue after the write': [
    "const o = {}; for (const k of ['a']) { o[k] = 1; if (Date.now()) continue; }",
    'o',
    'a',
  ],
  'an object that a pattern puts in a key, or a global': [
    'const o = { a: 1 }, h = {}; ({ o: h.o } = { o }); const [...all] = [o]; globalThis.kept = 0; kept = o;',
    'o',
    'a',
  ],
  'a key that is read by one of two constants': [
    "const o = {}, h = { o, p: {} }; h[Date.now() ? 'o' : 'p'].a = 1;",
    'o',
    'a',
  ],
  'a frozen object inside a shared one': ['class H { o = Object.freeze({ a: 1 }); }', 'new H().o', 'a'],
  'a constructor function': ['function F() { this.a = 1; } F.prototype.m = function () {};', 'new F()', 'a'],
});

testUnknownKeys({
  'a write through a list that it was pushed to': [
    'const o = {}, list = []; list.push(o); list[0].a = 1;',
    'o',
    'may or may not',
  ],
  'a private field': [
    'class Box { #state = { a: 1 }; state() { return this.#state; } }',
    'new Box().state()',
    '#private member',
  ],
  'a computed write': ['const o = {}; o[Date.now()] = 1;', 'o', 'computed key'],
  'a delete': ['const o = { a: 1 }; delete o.a;', 'o', 'deleted'],
  'a write in a callback': ['const o = {}; setTimeout(() => { o.a = 1; });', 'o', 'may or may not'],
  'a setter that writes': ['const o = { set a(v) { this.b = v; } };', 'o', 'may or may not'],
  'a write to a frozen object': ['const o = Object.freeze({}); o.a = 1;', 'o', 'may or may not'],
  'a loop with a guard that is not known': [
    "const o = {}; for (const k of ['a']) if (f(k)) o[k] = 1;",
    'o',
    'computed key',
  ],
  'a list that is pushed to': [
    "const o = {}, ks = ['a']; ks.push('b'); for (const k of ks) o[k] = 1;",
    'o',
    'computed key',
  ],
  'a loop that may break': [
    "const o = {}; for (const k of ['a', 'b']) { if (f()) break; o[k] = 1; }",
    'o',
    'computed key',
  ],
  'a loop that may continue in an else': [
    "const o = {}; for (const k of ['a']) { if (f()) g(); else continue; o[k] = 1; }",
    'o',
    'computed key',
  ],
  'a write in a try, in a loop': [
    "const o = {}; for (const k of ['a']) try { o[k] = f(); } catch {}",
    'o',
    'computed key',
  ],
  'a guard that ignores the key': ["const o = {}; for (const k of ['a']) if (flag) o[k] = 1;", 'o', 'computed key'],
  'a guard by an object that is not known': [
    "const o = {}; for (const k of ['a']) if (k in other) o[k] = 1;",
    'o',
    'computed key',
  ],
  'a rest beside a computed key': ['const { [f()]: taken, ...rest } = { a: 1 };', 'rest', 'computed key'],
  "a pattern's computed key": ['const { [f()]: taken } = { a: {} };', 'taken', 'computed key'],
  'a compound assignment': ['let o = {}; o += 1;', 'o', 'run time'],
  "a compound assignment's result": ['let o = {};', 'o += 1', 'run time'],
  "a logical assignment's result": ['', 'cache.o ??= { a: 1 }', 'run time'],
  'an updated key': ['const h = {}; h.n++;', 'h.n', 'run time'],
  'a key that every object inherits': ['const h = {};', 'h.constructor', 'a property'],
  'a variable with very many assignments': [`let o; ${'o = { a: 1 }; '.repeat(41)}`, 'o', 'run time'],
  'a key with very many writes': [
    `const h = {}; ${'h.o = { a: 1 }; '.repeat(41)} h.o = { b: 1 };`,
    'h.o',
    'may or may not',
  ],
  'an awaited thenable': ['const o = { then(give) { give({}); } };', 'await o', 'a call'],
  "a module's this": ['', 'this', 'run time'],
  "a class's computed field": ['class A { [f()] = 1; }', 'new A()', 'computed key'],
  'a constructor that returns another object': [
    'class A { constructor() { return f(); } }',
    'new A()',
    'another object',
  ],
  'a constructor that makes its own kind': [
    'class A { constructor() { this.next = new A(); } }',
    'new A().next',
    'a call',
  ],
  'a base constructor that is built in': [
    "import Emitter from 'node:events'; function A() { Emitter.call(this); this.a = 1; }",
    'new A()',
    'base class',
  ],
  'a method of a Map that is not known': ["const m = new Map([['a', 1]]); m[f()]();", 'm', 'computed key'],
  'a call with no argument': ['', 'Object.freeze()', 'a call'],
  recursion: ['const r = (n) => (n ? { ...r(n - 1), k: 1 } : {});', 'r(2)', 'a call'],
  'an unknown base class': ['class A extends Unknown { a = 1; }', 'new A()', 'base class'],
  'a Map with a key that is no string': ['', 'new Map([[1, 2]])', 'entries'],
});

testPrograms({
  'a component is followed into JSX': {
    entry: 'main.jsx',
    code: `const h = () => null, Item = () => null, Menu = { Item };
      Item.size = 1; <Menu.Item />; console.log(keysOf(Item).join());`,
    prints: 'size',
  },
  "an unnamed class's own this": {
    files: {
      'box.js': `export default class { a = 1; static b = 1; own() { return keysOf(this); } static all() { return keysOf(this); } }`,
    },
    code: "import Box from './box.js'; console.log(new Box().own().join(), Box.all().join());",
    prints: 'a b',
  },
  'a write after the call does not count': {
    code: 'const o = { a: 1 }; console.log(keysOf(o).join()); o.b = 1;',
    prints: 'a',
  },
  'an imported object, with the writes on both sides': {
    files: { 'theme.js': 'export const theme = { ink: { dark: 1 } }; theme.ink.light = 2;' },
    code: "import { theme } from './theme.js'; theme.ink.mid = 3; useAll(theme.ink); console.log(dark, light, mid);",
    prints: '1 2 3',
  },
  'a partly known object serves what it shows': {
    code: 'function f(more) { useAll({ size: 1, ...more }); return Math.abs(size); } console.log(f({ size: -2 }));',
    prints: '2',
  },
  'a key that a callback adds can be bound': {
    code: 'const o = { a: 1 }; [0].map(() => { o.b = 2; }); useAll(o); console.log(a, b);',
    prints: '1 2',
  },
  'this, beside a built-in': {
    code: `class A { k = 2; } class B extends A { constructor() { super(); this.x = 9; } f() { useAll(this, Math); return sqrt(x) * k; } }
      console.log(new B().f());`,
    prints: '6',
  },
  'a method named like a global leaves the global alone': {
    code: "class A { n = '1'; parseInt() { useAll(this); return parseInt(n); } } console.log(new A().parseInt());",
    prints: '1',
  },
  'a Map is read by its entries, once': {
    code: "let made = 0; const make = () => (made++, new Map([['size', 7], ['b', 1]])); useAll(make()); console.log(size, b, made);",
    prints: '7 1 1',
  },
  'a free name that might be in the rest': {
    code: 'export function f(more) { useAll({ size: 1, ...more }); return size + »colour; }',
    error: 'unknown-keys',
    mentions: ['colour'],
  },
  'a method of an instance': {
    code: 'class A { area() {} f() { useAll(this); return »area(); } }',
    error: 'unbound-method',
    mentions: ['this.area()'],
  },
});

testErrors('missing-name', {
  'a frozen literal stays exact when it is exported': "export const o = Object.freeze({ a: 1 }); use(o, »'b');",
  'a built-in is exact': "use(Math, »'sqr');",
  'a local Map is exact': "use(new Map([['a', 1]]), »'b');",
});

describe('a write to each value of an object', () => {
  const parts = 'const parts = { head: { a: 1 } };';
  testUnknownKeys({
    'by a loop over its entries': [
      `${parts} for (const [id, part] of Object.entries(parts)) part.id = id;`,
      'parts.head',
      'a write',
    ],
    'by a callback for its values': [
      `${parts} Object.values(parts).forEach((part) => { part.id = 1; });`,
      'parts.head',
      'a write',
    ],
  });
  testKeys({
    'is not made by reading them': [`${parts} Object.values(parts).map((part) => part.a);`, 'parts.head', 'a'],
  });
});
