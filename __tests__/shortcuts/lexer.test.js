const fs = require('node:fs');
const { globSync } = require('tinyglobby');
const core = require('../../dist/core');
const { root } = require('../support/install');

const { scriptOf } = core['compiler/modules/read/content'];
const { lexTypeRecord } = core['compiler/modules/read/lex'];
const { recordOf } = core['compiler/syntax/exports'];

const outline = ({ exports, stars }) => ({
  exports: Object.fromEntries([...exports].map(([name, { from }]) => [name, from?.name && from])),
  stars: stars.map(({ specifier }) => specifier),
});

test.each([
  'rxjs/src/**/*.ts',
  'graphql/*/*.d.ts',
  '@reduxjs/toolkit/src/**/*.ts',
  '{redux,immutable}/dist/*.d.{ts,mts}',
])('the lexer gives the names that the parser does in %s', (pattern) => {
  const files = globSync(`node_modules/${pattern}`, { cwd: root, absolute: true, ignore: ['**/tests/**'] });
  const lexed = files
    .map((file) => ({ file, text: fs.readFileSync(file, 'utf8') }))
    .map(({ file, text }) => ({ file, text, record: lexTypeRecord(text) }))
    .filter(({ record }) => record);
  for (const { file, text, record } of lexed)
    expect({ file, ...outline(record) }).toEqual({ file, ...outline(recordOf(scriptOf(text, file))) });
  expect(lexed.length).toBeGreaterThanOrEqual(files.length / 2);
  expect(files.length).toBeGreaterThan(0);
});
