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
