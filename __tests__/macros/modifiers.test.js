const { testErrors, testPrograms } = require('../support/programs');

const files = { 'm.js': `export let a = 1, b = 2; export const up = () => a++; export default 3;` };

describe('pick', () => {
  testPrograms({
    'offers just its names': {
      code: `useAll(pick({ a: 1, b: 2 }, 'a')); console.log(a, typeof b);`,
      prints: '1 undefined',
    },
    'states the names of an unknown source': {
      code: `function f(o) { useAll(pick(o, 'a', 'b-c as d')); return a + d; } console.log(f({ a: 1, 'b-c': 2 }));`,
      prints: '3',
    },
    'makes a private name public': { code: `useAll(pick({ _a: 1 }, '_a')); console.log(_a);`, prints: '1' },
    'swaps two names': { code: `useAll(pick({ a: 1, b: 2 }, 'a as b', 'b as a')); console.log(a, b);`, prints: '2 1' },
    'renames twice over': {
      code: `use(pick(pick({ a: 1 }, 'a as b'), 'b as c'), 'c as d'); console.log(d);`,
      prints: '1',
    },
    'keeps a module live, and names its default': {
      files,
      code: `useAll(pick('./m.js', 'a as n', 'up', 'default as three')); up(); console.log(n, three);`,
      prints: '2 3',
    },
    'gives keysOf its new names': { code: `console.log(keysOf(pick(unknown, 'b', 'c as a')).join());`, prints: 'a,b' },
  });
  testErrors(
    'missing-name',
    {
      'checks an exact object': `useAll(pick({ a: 1 }, »'z'));`,
      'checks a module': `exportAll(pick('./m.js', 'a', »'z'));`,
      'withholds the rest from use': `use(pick({ a: 1, b: 2 }, 'a'), »'b');`,
      'withholds the old name': `use(pick({ a: 1 }, 'a as b'), »'a');`,
    },
    { files },
  );
});

describe('omit', () => {
  testPrograms({
    'offers all but its names': {
      files,
      code: `useAll(omit('./m.js', 'b')); console.log(a, typeof b, keysOf(omit('./m.js', 'up', 'default')).join());`,
      prints: '1 undefined a,b',
    },
    'lets an outer star through': {
      code: `useAll({ a: 'outer' }); { useAll(omit({ a: 'inner' }, 'a')); console.log(a); }`,
      prints: 'outer',
    },
    'takes any name of an open object': {
      code: `export const o = { a: 1 }; console.log(keysOf(omit(o, 'z')).join());`,
      prints: 'a',
    },
    'does not make an unknown source known': { code: `exportAll(omit(»load(), 'a'));`, error: 'unknown-keys' },
  });
  testErrors('missing-name', {
    'checks an exact source': `useAll(omit({ a: 1 }, »'z'));`,
    'withholds its names from use': `use(omit({ a: 1 }, 'a'), »'a');`,
    'withholds its names from pick': `useAll(pick(omit({ a: 1 }, 'a'), »'a'));`,
  });
});
