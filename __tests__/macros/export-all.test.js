const { testErrors, testPrograms } = require('../support/programs');

/** A program whose barrel.js is `barrel`, and that prints the barrel's exports. */
function exporting(barrel, files, prints, rest = {}) {
  const code = `
    import * as all from './barrel.js';
    console.log(Object.keys(all).sort().map((key) => key + '=' + all[key]).join(' '));`;
  return { code, files: { ...files, 'barrel.js': barrel }, prints, ...rest };
}

const files = {
  'one.js': `export const a = 1, b = 1;`,
  'two.js': `export const b = 2, c = 2;`,
  'both.js': `export * from './one.js'; export * from './two.js';`,
  'far.js': `export * from './one.js';`,
};
const omitting = { options: { ambiguous: 'omit' } };

describe('exportAll of modules', () => {
  testPrograms({
    'writes explicit exports after the directive': {
      files,
      code: `'use client';\nimport { exportAll } from 'destructure.macro';\nexportAll('./far.js');`,
      emits: [`'use client'; export { a, b } from './far.js';`],
      neverEmits: ['export *'],
      prints: '',
    },
    'takes the shortest route to a binding': {
      files,
      code: `exportAll('./far.js', './one.js');`,
      emits: [`import './far.js';`, `export { a, b } from './one.js';`],
      prints: '',
    },
    'lets export * as win': {
      files,
      code: `export * as b from './two.js'; exportAll('./one.js');`,
      emits: [`export { a } from './one.js';`],
      formats: ['module'],
      prints: '',
    },
    'brings no name into scope': {
      files,
      code: `exportAll('./one.js', { d: 1 }); console.log(typeof a, typeof d);`,
      prints: 'undefined undefined',
    },
    'lets a renamed local win': exporting(`exportAll('./one.js'); const x = 0; export { x as a };`, files, 'a=0 b=1'),
    'passes a name that is only a local here': exporting(`const a = 0; exportAll('./one.js');`, files, 'a=1 b=1'),
    'lets an own export settle a clash': exporting(
      `exportAll('./one.js', './two.js'); export const b = 0;`,
      files,
      'a=1 b=0 c=2',
    ),
    'lets omit settle a clash': exporting(`exportAll('./one.js', omit('./two.js', 'b'));`, files, 'a=1 b=1 c=2'),
    'takes one source twice': exporting(`exportAll('./one.js'); exportAll('./one.js');`, files, 'a=1 b=1'),
    'takes itself as a source': exporting(`exportAll('./barrel.js', './one.js');`, files, 'a=1 b=1'),
    'links when a native star leads back to it': exporting(
      `exportAll('./back.js');`,
      { ...files, 'back.js': `export * from './barrel.js'; export * from './one.js';` },
      'a=1 b=1',
      { formats: ['module'] },
    ),
    'links when its own native star leads back to it': exporting(
      `exportAll('./one.js'); export * from './x.js'; export * from './two.js'; export const b = 0;`,
      { ...files, 'x.js': `exportAll('./y.js');`, 'y.js': `exportAll('./barrel.js');` },
      'a=1 b=0 c=2',
      { formats: ['module'] },
    ),
    'passes a string export name': exporting(
      `exportAll('./m.js');`,
      { 'm.js': `const x = 1; export { x as 'a-b', x as class };` },
      'a-b=1 class=1',
    ),
    'knows an imported and exported binding for the same one': exporting(
      `exportAll('./one.js', './m.js');`,
      { ...files, 'm.js': `import { a as x } from './one.js'; export { x as a };` },
      'a=1 b=1',
    ),
    'reads a source that itself calls exportAll': exporting(
      `exportAll('./m.js');`,
      { ...files, 'm.js': `const o = { d: 4 }; exportAll(o, pick('./one.js', 'a as z'), omit('./two.js', 'b'));` },
      'c=2 d=4 z=1',
    ),
    'reads a source that calls it under an alias': exporting(
      `exportAll('./m.js');`,
      { ...files, 'm.js': `import { exportAll as all } from 'destructure.macro'; all('./one.js');` },
      'a=1 b=1',
    ),
    'takes no other function of that name for the macro': exporting(
      `exportAll('./m.js');`,
      {
        ...files,
        'm.js': `/* not destructure.macro */ const exportAll = () => {}; exportAll('./one.js'); export const z = 1;`,
      },
      'z=1',
    ),
  });
});

describe('exportAll of objects', () => {
  testPrograms({
    'evaluates the source once': exporting(`let n = 0; exportAll({ a: ++n, b: n });`, {}, 'a=1 b=1'),
    'passes underscore names': exporting(`exportAll({ _a: 1 });`, {}, '_a=1'),
    'hides no global': exporting(`exportAll({ Math: 1 }); export const pi = Math.floor(Math.PI);`, {}, 'Math=1 pi=3'),
    'takes no name that the file uses': exporting(
      `const _a = 2, _a2 = 3; exportAll({ a: 1 }); export const sum = _a + _a2;`,
      {},
      'a=1 sum=5',
    ),
    'exports a name that use also binds': exporting(
      `const o = { a: 1 }; use(o, 'a'); exportAll(pick(o, 'a')); export const b = a;`,
      {},
      'a=1 b=1',
    ),
  });
  testErrors('unknown-keys', {
    'refuses an unknown source': `exportAll(»load());`,
    'refuses a partly known source': `exportAll(»{ a: 1, ...load() });`,
  });
});

describe('one name from two bindings', () => {
  testPrograms({
    'is an error that names both origins': {
      files,
      code: `exportAll('./two.js', »'./far.js');`,
      error: 'ambiguous-name',
      mentions: ['`b`', 'one.js:1', 'two.js:1', 'omit('],
    },
    'is left out on request': exporting(`exportAll('./one.js', { b: 0 });`, files, 'a=1', omitting),
    'is left out beside a native star': exporting(
      `export * from './one.js'; exportAll('./two.js');`,
      files,
      'a=1 c=2',
      omitting,
    ),
    'stays out when it is ambiguous further down': exporting(
      `exportAll('./both.js', './one.js');`,
      files,
      'a=1 c=2',
      // Babel's CommonJS transform can't run the clashing native stars of both.js.
      { ...omitting, formats: ['module'] },
    ),
  });
  testErrors(
    'ambiguous-name',
    {
      'across two calls': `exportAll('./one.js'); exportAll(»'./two.js');`,
      'from an object and a module': `exportAll('./one.js', »{ a: 1 });`,
      'from a native star': `export * from './one.js'; exportAll(»'./two.js');`,
      'by a rename': `exportAll('./one.js', pick(»'./two.js', 'c as a'));`,
    },
    { files },
  );
});

describe('a default export that names a binding', () => {
  const program = (button, result) => ({
    files: { 'parts/Button.js': button, 'inner.js': 'export const Button = 1;' },
    code: `exportAll('./parts/*.js', defaults(»'./parts/*.js'));`,
    ...result,
  });
  const isOne = { emits: [`export { Button } from './parts/Button.js';`], prints: '' };
  testPrograms({
    'is that binding': program('export function Button() {} export default Button;', isOne),
    'in a file that is only lexed too': program(
      `export const Button = 1; export default Button; // ${'-'.repeat(3000)}`,
      isOne,
    ),
    'and through an import': program(
      `import { Button } from '../inner.js'; export { Button }; export default Button;`,
      { ...isOne, emits: ['Button } from'] },
    ),
    'but not between the stars of a module, where ECMAScript drops the name': {
      files: {
        'a.js': 'export const B = 1; export default B;',
        'b.js': `export { default as B } from './a.js';`,
        'both.js': `export * from './a.js'; export * from './b.js';`,
      },
      code: `console.log(keysOf('./both.js').length);`,
      prints: '0',
    },
    'unless it is assigned again': program('export let Button = 1; export default Button; Button = 2;', {
      error: 'ambiguous-name',
    }),
  });
});

describe('a file of server functions has no `export from`, which Next.js refuses there', () => {
  const program = (directive, body, result) => ({
    files: { 'a.js': 'export const save = 1, load = 2;' },
    code: `'${directive}';
      import { exportAll, pick } from 'destructure.macro';
      import * as self from './main.js';
      ${body}
      console.log(self.save, self.read);`,
    ...result,
  });
  const NAMES = "'save', 'load as read'";
  const isSplit = { prints: '1 2', emits: ['_read as read };'], neverEmits: ['as read } from'] };
  testPrograms({
    'under use server': program('use server', `const _save = 0; exportAll(pick('./a.js', ${NAMES}));`, isSplit),
    'under use cache': program('use cache: remote', `exportAll(pick('./a.js', ${NAMES}));`, isSplit),
    'from a namespace': program('use server', `import * as a from './a.js'; exportAll(pick(a, ${NAMES}));`, isSplit),
    'but another file has': program('use client', `exportAll(pick('./a.js', ${NAMES}));`, {
      prints: '1 2',
      emits: ['load as read } from'],
    }),
  });
});
