const fs = require('node:fs');
const path = require('node:path');
const { FAULTY, configOf } = require('../../support/check');
const { SHOP, destructure, tscOnEjected } = require('../../support/cli');
const { BRIEF_RUN, node } = require('../../support/command');

const inUtf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

/** `check` agrees with plain tsc on the ejected project. */
function testEjected(write) {
  test.each([
    [
      'type errors, some in UTF-16',
      { ...FAULTY, 'big.ts': inUtf16(FAULTY['also.ts']).swap16(), 'little.ts': inUtf16(FAULTY['also.ts']) },
      {},
    ],
    ['a syntax error, which stops it', { ...FAULTY, 'broken.ts': Buffer.from('let = = 1;') }, {}],
    ['options that clash, which stop it', FAULTY, { sourceMap: true, inlineSourceMap: true }],
    ['an unknown option, which does not', FAULTY, { whichever: true }],
    ['options that need noEmit', { ...FAULTY, 'old.js': Buffer.from('export {};') }, { allowJs: true }],
    ['a config with no files', {}, {}],
    ['a config that lists a missing file', { 'tsconfig.json': configOf({}, { files: ['gone.ts'] }) }, {}],
    [
      'a config that resets what it extends',
      {
        ...FAULTY,
        'base.json': configOf({ types: ['missing'] }),
        'tsconfig.json':
          '{ "extends": "./base.json", "compilerOptions": { "types": null, /* } */ }, "include": [1, "."] } // }',
      },
      {},
    ],
  ])('it prints what tsc prints of the ejected project, given %s', (_, files, options) => {
    const dir = write(files, options);
    const { status, stdout } = destructure(dir, 'check', '--noEmit');
    expect({ status, stdout }).toEqual({ status: 1, stdout: tscOnEjected(dir, '--noEmit') });
  });

  test('an ejected project passes plain tsc', () => {
    const dir = write(SHOP);
    expect(destructure(dir, 'expand', '.', '--write').status).toBe(0);
    fs.rmSync(path.join(dir, 'node_modules/destructure.macro'), { recursive: true });
    expect(node(dir, ...BRIEF_RUN, 'node_modules/typescript/bin/tsc', '--noEmit')).toBe('');
  });
}

module.exports = { testEjected };
