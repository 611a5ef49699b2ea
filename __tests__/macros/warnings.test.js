const { ADAPTERS, compile } = require('../support/compile');
const { testPrograms, writeProgram } = require('../support/programs');

describe('shadowed-key', () => {
  testPrograms({
    'an outer name wins, and is reported once': {
      code: `const id = 9;\nfunction f() { const post = { id: 1 }; useAll(post); return »id + id; } console.log(f());`,
      warns: 'shadowed-key',
      mentions: ['line 2', "use(post, 'id')", "omit(post, 'id')"],
      prints: '18',
    },
    "a function's parameter, under a star in a loop": {
      code: `function f(id) { for (const row of [1]) { useAll({ id: row }); return »id; } } console.log(f(9));`,
      warns: 'shadowed-key',
      prints: '9',
    },
    "not for the star's own function, nor for an inner declaration": {
      code: `function f(a) { useAll({ a: 0, b: 0, c: 0 }); const b = 2; return ((c) => a + b + c)(3); } console.log(f(1));`,
      prints: '6',
    },
    'not for a name in the source itself': {
      code: `const a = 1; { useAll({ a, b: a }); console.log(b); }`,
      prints: '1',
    },
    'not for an import of the same binding': {
      files: { 'm.js': 'export const a = 1;' },
      code: `import { a } from './m.js'; { useAll('./m.js'); console.log(a); }`,
      prints: '1',
    },
  });
});

describe('doubtful-name', () => {
  testPrograms({
    'a window name beside keys that are not all known': {
      code: `const f = (more) => { useAll({ ...more, a: 1 }); return a + typeof »status; }; console.log(f({ status: 1 }));`,
      warns: 'doubtful-name',
      mentions: ['window.status'],
      prints: '1undefined',
    },
    'a window name under a type': {
      entry: 'main.ts',
      code: `const f = (o: { a: 1 }) => { useAll(o); return a + typeof »top; }; console.log(f({ a: 1 }));`,
      warns: 'doubtful-name',
      prints: '1undefined',
    },
    'not under an exact source': {
      code: `useAll({ a: 1 }); console.log(a, typeof top, typeof b);`,
      prints: '1 undefined undefined',
    },
    'an undeclared name under an open source': {
      code: `export const o = { a: 1 }; useAll(o); console.log(a, typeof »b, typeof _c, typeof Math);`,
      warns: 'doubtful-name',
      prints: '1 undefined undefined object',
    },
    "an outer star's name inside the block of an unread one": {
      code: `useAll({ id: 9 }); const f = (post) => { useAll({ seen: 0, ...post }); return »id + seen; }; console.log(f({ id: 1 }));`,
      warns: 'doubtful-name',
      prints: '9',
    },
    'not when the outer star is over a module': {
      files: { 'm.js': 'export const id = 9;' },
      code: `useAll('./m.js'); const f = (post) => { useAll({ seen: 0, ...post }); return id + seen; }; console.log(f({}));`,
      prints: '9',
    },
  });
});

describe('empty-source', () => {
  const files = {
    'parts/A.js': 'export default 1;',
    'parts/B.js': 'export default 2;',
    'named.js': 'export const a = 1;',
    'one.cjs': 'module.exports = function () {};',
    'types.ts': 'export type A = 1;',
  };
  const program = (code, warns) => ({ files, code, warns, prints: '' });
  testPrograms({
    'a module beside one with names': program(`useAll('./named.js', »'./parts/A.js');`, 'empty-source'),
    'a glob, once': program(`exportAll(»'./parts/*.js');`, 'empty-source'),
    'a CommonJS function': program(`useAll(»'./one.cjs');`, 'empty-source'),
    'a map': program(`mapOf(»'./parts/*.js');`, 'empty-source'),
    'not beside defaults': program(`exportAll('./parts/*.js', defaults('./parts/*.js'));`),
    'not for what omit empties': program(`exportAll(omit('./named.js', 'a'));`),
    'not for a module of types': { ...program(`exportAll('./types.js');`), entry: 'main.ts' },
  });
});

describe('how a warning is given', () => {
  const code = `const a = 1; { useAll({ a: 2 }); void »a; }`;
  testPrograms({ 'strict makes it an error': { code, options: { strict: true }, error: 'shadowed-key' } });

  test('it is printed once, and is in the metadata every time', () => {
    const dir = writeProgram({ 'main.js': code.replace('»', '') });
    const warn = jest.spyOn(console, 'warn');
    for (const adapter of ADAPTERS) {
      expect(compile(dir, 'main.js', { adapter }).metadata.destructure.warnings).toEqual([
        { code: 'shadowed-key', message: expect.stringMatching(/^`a` is the one/), loc: { line: 2, column: 38 } },
      ]);
    }
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^warning: main\.js:2:39 \[shadowed-key\] `a`/)]]);
    warn.mockRestore();
  });
});
