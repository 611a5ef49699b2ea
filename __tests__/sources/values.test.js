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
  recursion: ['const r = (n) => (n ? { ...r(n - 1), k: 1 } : {});', 'r(2)', 'a call'],
  'an unknown base class': ['class A extends Unknown { a = 1; }', 'new A()', 'base class'],
  'a Map with a key that is no string': ['', 'new Map([[1, 2]])', 'entries'],
});

testPrograms({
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
