const { types } = require('@babel/core');
const { ADAPTERS, compile } = require('../support/compile');
const { writeProgram } = require('../support/programs');

const macros = `import { exportAll, keysOf, omit, pick, use, useAll } from 'destructure.macro';`;

describe.each(ADAPTERS)('through the %s, each comment survives once and in order', (adapter) => {
  test.each([
    ['around a call', `${macros}\nf();\n// #1\nuse(o, 'a'); // #2\n/* #3 */\nf();`],
    ['around a call that becomes several statements', `${macros}\n// #1\nexportAll('./m.js', { z: 1 }); // #2\nf();`],
    ['between two calls', `${macros}\nuse(o, 'x');\n// #1\nuse(o, 'y');\n// #2\nuseAll('./m.js');\n// #3\na;`],
    ['among the names', `${macros}\nuse(\n  o, // #1\n  'a', // #2\n  /* #3 */ 'b',\n);`],
    ['inside a source', `${macros}\nuseAll({ /* #1 */ a: 1 /* #2 */ }); a;`],
    ['among specifiers', `${macros}\nexportAll(\n  // #1\n  './m.js',\n  // #2\n  './n.js',\n);`],
    ['inside a modifier', `${macros}\nuseAll(omit(/* #1 */ './m.js', /* #2 */ 'b')); a;`],
    ['around and inside keysOf', `${macros}\nf(/* #1 */ keysOf(/* #2 */ './m.js') /* #3 */);`],
    ['on the declared form', `${macros}\n/** #1 */\nconst { /* #2 */ a } = use(o, /* #3 */ 'a'); // #4`],
    ['on a call that expands to nothing', `${macros}\nconst o = { a: 1 };\n// #1\nuseAll(o); // #2\nf();`],
    ['on the only statement of a block', `${macros}\nconst o = {};\nfunction f() {\n  // #1\n  useAll(o);\n}`],
    ['on the last statement of a block', `${macros}\nconst o = {};\nfunction f() {\n  g();\n  // #1\n  useAll(o);\n}`],
    ['on the only statement of a case', `${macros}\nswitch (x) {\n  case 1:\n    // #1\n    useAll({});\n}`],
    ['on the macro import', `/*! #1 */\n${macros} // #2\nuse(o, 'a');`],
    ['on the macro import of an otherwise empty file', `// #1\n${macros}`],
    ['on a required macro', `// #1\nconst { use } = require('destructure.macro'); // #2\nuse(o, 'a');`],
    ['on a namespace import that goes', `${macros}\n// #1\nimport * as m from './m.js'; // #2\nuseAll(m); a;`],
  ])('%s', (_, text) => {
    const dir = writeProgram({ 'main.js': text, 'm.js': 'export let a, b;', 'n.js': 'export let c;' });
    expect(compile(dir, 'main.js', { adapter }).code.match(/#\d/g)).toEqual(text.match(/#\d/g));
  });
});

test('comments that an earlier plugin added survive', () => {
  const annotate = ({ node }) => {
    for (const text of ['#1', '#2']) types.addComment(node.body[1], 'trailing', text);
  };
  const dir = writeProgram({ 'main.js': `useAll({}); f();` });
  const plugins = (adapter) => [{ visitor: { Program: annotate } }, adapter];
  expect(compile(dir, 'main.js', { plugins }).code.match(/#\d/g)).toEqual(['#1', '#2']);
});
