const { compileCapped, runCapped } = require('../support/capped');
const { compile } = require('../support/compile');
const { thrownBy } = require('../support/errors');
const { lines } = require('../support/generated');
const { testPrograms, writeProgram } = require('../support/programs');

const callsOf = (index, count) =>
  [1, 2].map((step) => (index + step < count ? `this.m${index + step}();` : '')).join('');
const once = (index) => `if (this.k${index}) return; this.k${index} = 1;`;
const methods = (count) => lines(count, (index) => `m${index}() { ${once(index)} ${callsOf(index, count)} }`);

/** Each of the calls leads through all of the methods, which is more work than the code's length allows for. */
const TOO_MUCH = `
  class Web { sizes = new Map([['size', 7]]); ${methods(150)} }
  const web = new Web();
  ${lines(150, (index) => `web.m${index}();`)}`;

testPrograms({
  'a constructor that leads by many ways through 200 methods gives all their keys': {
    code: `class Web { constructor() { this.m0(); } ${methods(200)} } console.log(keysOf(new Web()).length);`,
    prints: '200',
  },
  'a call that shares its frame runs no earlier than the call that leads to it': {
    code: `class Web { a = 1; ${methods(60)} } const web = new Web(); console.log(keysOf(web).join()); web.m0();`,
    prints: 'a',
  },
  'a key that only the arguments of a shared frame give is not left out': {
    code: `
      const set = (object, keys) => { object[keys[0]] = 1; };
      const f0 = (object, keys) => { set(object, keys); };
      ${lines(20, (n) => `const f${n + 1} = (object, keys) => { f${n}(object, keys); f${n}(object, ['k${n}']); };`)}
      const filled = {};
      f20(filled, ['first']);
      keysOf(»filled);`,
    error: 'unknown-keys',
    mentions: ['the limit on how much code is followed'],
  },
});

describe.each([
  [
    'a receiver',
    `class Base { apply(o) { this.fill(o); } fill() {} }
     class P extends Base { fill(o) { o.p = 1; } }
     class Q extends Base { fill(o) { o.q = 1; } }
     const last = (o) => { new P().apply(o); new Q().apply(o); };`,
  ],
  ['a returned holder', 'const box = (o) => ({ o }); const last = (o) => { box(o).o.p = 1; box(o).o.q = 1; };'],
])('a key that is written through %s, after many other calls,', (_, setUp) => {
  function listAfter(count) {
    const code = `${setUp}
      const log = (o) => o.debug, check = (o) => { log(o); log(o); }, step = (o) => { check(o); log(o); check(o); };
      const later = (o) => { last(o); }, late = (o) => { later(o); };
      const prepare = (o) => { ${lines(count, () => 'step(o);')} late(o); };
      const filled = {};
      prepare(filled);
      keysOf(filled);`;
    return compile(writeProgram({ 'main.js': code }), 'main.js').code;
  }
  test('is listed', () => expect(listAfter(150)).toMatch(/\["p", "q"\];$/));
  test('is never left out', () => expect(() => listAfter(1200)).toThrow('the limit on how much code is followed'));
});

describe('keys that double are paid for', () => {
  const keys = lines(2000, (index) => `k${index}: 1,`);
  test.each([
    [
      'spreads',
      'main.js',
      `const f0 = () => ({ ${keys} }); ${lines(20, (n) => `const f${n + 1} = () => ({ ...f${n}(), ...f${n}() });`)} use(f20(), 'k1');`,
    ],
    [
      'types',
      'main.ts',
      `type T0<X> = { ${keys} }; ${lines(20, (n) => `type T${n + 1}<X> = T${n}<X> & T${n}<X[]>;`)} (p: T20<1>) => { use(p, 'k1'); };`,
    ],
  ])('in %s', (_, name, code) => {
    expect(compileCapped(writeProgram({ [name]: code }), name)).toContain('const{k1}=');
  });

  test('but one large object can be used again and again', () => {
    const data = JSON.stringify(Object.fromEntries(Array.from({ length: 20_000 }, (_, index) => [`k${index}`, 1])));
    const uses = lines(500, (index) => `use(data, 'k${index}');`);
    const dir = writeProgram({
      'data.json': data,
      'main.js': `import data from './data.json'; ${uses} use(data, 'slip');`,
    });
    expect(runCapped(dir, `console.log(compile('main.js'));`)).toContain('[missing-name]');
  });
});

describe('past the budget', () => {
  testPrograms({
    'a list is refused': {
      code: `${TOO_MUCH} keysOf(»web);`,
      error: 'unknown-keys',
      mentions: ['the limit on how much code is followed'],
    },
    'use compiles, and a Map is still one': {
      code: `${TOO_MUCH} use(web, 'k149'); use(web.sizes, 'size'); console.log(k149, size);`,
      prints: '1 7',
    },
    'useAll binds the keys that were found': {
      code: `${TOO_MUCH} useAll(web); console.log(sizes.size, k0);`,
      prints: '1 1',
    },
    'a simple source is still read in full': {
      code: `${TOO_MUCH} use(web, 'k0'); const make = (extra) => ({ a: k0, ...extra }); console.log(keysOf(make({ b: 2 })).join());`,
      prints: 'a,b',
    },
    'a slip in a later use is still found': {
      code: `${TOO_MUCH} use(web, 'k0'); const point = { x: 1 }; use(point, »'y');`,
      error: 'missing-name',
    },
  });

  test('the result is the same whether or not the modules are cached', () => {
    const dir = writeProgram({
      'web.js': `${TOO_MUCH} export { web };`,
      'main.js': `import { web } from './web.js'; keysOf(web);`,
    });
    const [cold, warm] = [1, 2].map(() => thrownBy(() => compile(dir, 'main.js')).message);
    expect(cold).toContain('the limit on how much code is followed');
    expect(warm).toBe(cold);
  });
});
