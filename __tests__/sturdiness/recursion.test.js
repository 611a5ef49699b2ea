const { compile } = require('../support/compile');
const { ladder, lines } = require('../support/generated');
const { testKeys, testUnknownKeys } = require('../support/keys');
const { testPrograms, writeProgram } = require('../support/programs');

// Some of these would never finish if they ran, so they are only compiled.
const compiled = (code, files = {}, name = 'main.js') =>
  compile(writeProgram({ ...files, [name]: code }), name, { babel: { compact: true } }).code;

describe('a ladder of 40 diamonds', () => {
  test.each([
    ['export *', (all) => all.map((next) => `export * from '${next}';`).join(''), 'export const end = { key: 1 };'],
    ['exportAll', (all) => `exportAll('${all.join("', '")}');`, 'export const end = { key: 1 };'],
    [
      'CommonJS',
      (all) => `module.exports = { ${all.map((next) => `...require('${next}')`)} };`,
      'exports.end = { key: 1 };',
    ],
  ])('of %s gives one binding', (_, link, last) => {
    expect(compiled(`useAll('./m0.js'); keysOf(end);`, ladder(40, link, last))).toBe(
      'import{end}from"./m0.js";["key"];',
    );
  });

  test.each([
    ['intersections', (n) => `type T${n + 1} = T${n} & Partial<T${n}>;`],
    ['interfaces', (n) => `interface L${n} extends T${n} {} interface T${n + 1} extends L${n}, T${n} {}`],
  ])('of %s gives its keys', (_, step) => {
    const code = `interface T0 { key: 1 }\n${lines(40, step)}\n(props: T40) => { useAll(props); return key; };`;
    expect(compiled(code, {}, 'main.ts')).toContain('const{key}=props;');
  });

  test('of calls gives the keys that the last one writes', () => {
    const calls = lines(40, (n) => `const f${n + 1} = (x) => { f${n}(x); f${n}(x); };`);
    const code = `const o = { a: 1 }, f0 = (x) => { x.b = 1; };${calls} f40(o); keysOf(o);`;
    expect(compiled(code)).toMatch(/\["a","b"\];$/);
  });

  testKeys({
    'of spreads gives its keys': [
      `const o0 = { key: 1 };${lines(40, (n) => `const o${n + 1} = { ...o${n}, ...o${n} };`)}`,
      'o40',
      'key',
    ],
  });
});

describe('what is too deep or too branched is refused', () => {
  const reason = 'too deep or too branched';
  testUnknownKeys({
    'aliases of aliases': [`const o0 = { a: 1 };${lines(1000, (n) => `const o${n + 1} = o${n};`)}`, 'o1000', reason],
    'spreads of spreads': [
      `const o0 = { a: 1 };${lines(1000, (n) => `const o${n + 1} = { ...o${n} };`)}`,
      'o1000',
      reason,
    ],
    'branches that double': [
      `const o0 = { a: {} };${lines(40, (n) => `const o${n + 1} = flag ? { ...o${n} } : { ...o${n} };`)}`,
      'o40.a',
      reason,
    ],
  });
});

describe('what refers to itself ends', () => {
  testKeys({
    'a spread': ['var o = { ...o, a: 1 };', 'o', 'a'],
    'an object': ['const loop = { a: 1 }; loop.self = loop;', 'loop.self.self.self', 'a,self'],
    'a function that fills an object': [
      'const o = {}; (function fill(x, n) { x.a = n; if (n) fill(x, n - 1); })(o, 3);',
      'o',
      'a',
    ],
  });
  testUnknownKeys({
    'two functions': ['function f() { return g(); } function g() { return f(); }', 'f()', 'a call'],
    'a class': ['class A extends A {}', 'new A()', 'a base class whose keys are not known'],
  });
  testPrograms({
    'a type': {
      entry: 'main.ts',
      code: `
        interface Tree extends Tree { left: Tree; size: number }
        type Grow<T> = Grow<Grow<T>> & Grow<T[]> & { seed: T };
        function show(tree: Tree, grown: Grow<1>) {
          useAll(tree.left.left, grown);
          console.log(size, seed);
        }
        show({ left: { left: { size: 2 } } } as never, { seed: 1 } as never);`,
      prints: '2 1',
    },
  });
});

testPrograms({
  'a field that is copied onto itself is known to depend on itself': {
    code: `class A { options = { inner: { a: 1 } }; set() { const copy = { ...this.options }; this.options = copy; } get() { return keysOf(»this.options.inner); } }`,
    error: 'unknown-keys',
    mentions: ['depends on itself'],
  },
});
