const fs = require('node:fs');
const path = require('node:path');
const { testCheck } = require('../support/check-cases');
const { destructure, writeTypedProject } = require('../support/cli');
const { writeProject } = require('../support/project');

testCheck(() => undefined);

test('a config that only has references checks those, through a linked workspace', () => {
  const dir = writeTypedProject({
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./app" }] }',
    'app/tsconfig.json': '{ "compilerOptions": { "module": "node16", "lib": ["es2020"], "types": [] } }',
    'app/main.ts': "import { gap } from 'kit';\nexport const text: string = gap;",
    'kit/package.json': '{ "type": "module", "exports": "./index.ts" }',
    'kit/index.ts': 'exportAll({ gap: 8 });',
  });
  fs.symlinkSync(path.join(dir, 'kit'), path.join(dir, 'node_modules/kit'), 'junction');
  expect(destructure(dir, 'check').stdout).toMatch(/^app\/main\.ts\(2,14\): error TS2322[^\n]*\n$/);
});

test('a fault in a config that only has references is reported', () => {
  const dir = writeTypedProject({
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./app" }], "compilerOptions": { "strcit": true } }',
    'app/tsconfig.json': '{ "compilerOptions": { "composite": true, "lib": ["es2020"], "types": [] } }',
    'app/main.ts': 'export {};',
  });
  expect(destructure(dir, 'check')).toMatchObject({ status: 1, stdout: expect.stringContaining("'strcit'") });
});

test.each([
  ['no tsconfig', {}, ['-p', 'nowhere.json'], 'nowhere.json does not exist'],
  ['no TypeScript', { 'tsconfig.json': '{}' }, [], 'TypeScript is not installed'],
])('%s gets one line', (_, files, args, message) => {
  expect(destructure(writeProject(files), 'check', ...args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(`^destructure: ${message}.*\n$`),
  });
});
