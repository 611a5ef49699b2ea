const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { testCheck } = require('../suites/check');
const { FAULTY, configOf } = require('../support/check');
const { TYPESCRIPT, destructure, tscOnEjected, whileWatching, writeTypedProject } = require('../support/cli');
const { writeProject } = require('../support/project');

testCheck(TYPESCRIPT);

test('a config that only has references checks those, through a linked workspace', () => {
  const dir = writeTypedProject({
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./app" }] }',
    'app/tsconfig.json': configOf({}),
    'app/main.ts': "import { gap } from 'kit';\nexport const text: string = gap;",
    'kit/package.json': '{ "type": "module", "exports": "./index.ts" }',
    'kit/index.ts': 'exportAll({ gap: 8 });',
  });
  fs.symlinkSync(path.join(dir, 'kit'), path.join(dir, 'node_modules/kit'), 'junction');
  expect(destructure(dir, 'check').stdout).toMatch(/^app\/main\.ts\(2,14\): error TS2322[^\n]*\n$/);
});

test('an error in a config that only has references is reported', () => {
  const dir = writeTypedProject({
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./app" }], "compilerOptions": { "strcit": true } }',
    'app/tsconfig.json': configOf({ composite: true }),
    'app/main.ts': 'export {};',
  });
  expect(destructure(dir, 'check')).toMatchObject({ status: 1, stdout: expect.stringContaining("'strcit'") });
});

test('-b refuses references that form a circle', () => {
  const dir = writeTypedProject({
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./other.json" }] }',
    'other.json': '{ "files": [], "references": [{ "path": "." }] }',
  });
  const { status, stdout } = destructure(dir, 'check', '-b');
  expect({ status, stdout }).toEqual({ status: 1, stdout: tscOnEjected(dir, '-b').replaceAll('\r', '') });
});

test.each([
  ['several files', FAULTY],
  ['one file', { ...FAULTY, 'also.ts': Buffer.from('') }],
  ['one place', { 'also.ts': FAULTY['also.ts'] }],
  ['no file', {}],
])('--pretty prints what tsc does of errors in %s', (_, files) => {
  const dir = writeTypedProject(files);
  expect(destructure(dir, 'check', '--pretty').stdout).toBe(tscOnEjected(dir, '--noEmit', '--pretty'));
});

test("frames show the user's text, for a related place too", () => {
  const dir = writeTypedProject({
    'main.ts': "use({ gap: 8 }, 'gap'); interface Box { side: number }\nexport const box: Box = {}, all = [gap];",
  });
  const printed = stripVTControlCharacters(destructure(dir, 'check', '--pretty', 'true').stdout);
  expect(printed).toContain("main.ts:2:41\n    2 use({ gap: 8 }, 'gap'); interface Box { side: number }\n");
  expect(destructure(dir, 'check', '--pretty', 'false', '--noEmit', 'true').stdout).toMatch(/^main\.ts\(3,14\): .*\n$/);
});

test('--pretty shows a warning in yellow, and counts no error', () => {
  const dir = writeTypedProject({
    'main.ts': 'const id = 1;\nexport function f(post: { id: 2 }) { useAll(post); return id; }',
  });
  const { status, stdout } = destructure(dir, 'check', '--pretty');
  expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining('\x1b[93mwarning\x1b[0m') });
  expect(stdout).not.toContain('Found');
});

test('a watch clears the screen, and outlives a missing config and a folder that is made again', async () => {
  const dir = writeTypedProject({ 'src/main.ts': 'exportAll({ gap: 8 });' });
  const move = (from, to) => fs.renameSync(path.join(dir, from), path.join(dir, to));
  await whileWatching(dir, ['--watch'], async (nextRun) => {
    expect(await nextRun()).toContain('\x1b[2J');
    move('tsconfig.json', 'aside');
    expect(await nextRun()).toMatch(/destructure: .*tsconfig\.json/);
    move('aside', 'tsconfig.json');
    // The watch may run once more before it sees a move, or between two.
    await nextRun('Found 0 errors');
    fs.mkdirSync(path.join(dir, '.next'));
    fs.writeFileSync(path.join(dir, '.next/main.ts'), 'export const a: string = 1;');
    move('src', '.old');
    move('.next', 'src');
    expect(await nextRun('TS2322')).toContain('Found 1 error');
    fs.appendFileSync(path.join(dir, 'src/main.ts'), 'export const b: string = 1;');
    await nextRun('Found 2 errors');
  });
});

test('a watch outlives a config that goes missing while it looks for changes', async () => {
  const dir = writeTypedProject({
    'main.ts': 'exportAll({ gap: 8 });',
    'move.cjs': `
      const fs = require('node:fs');
      const { statSync } = fs;
      fs.statSync = (file, ...rest) => {
        const stats = statSync(file, ...rest);
        if (file === require('node:path').resolve('tsconfig.json') && fs.readFileSync('check.log', 'utf8').includes('Watching')) {
          fs.statSync = statSync;
          fs.renameSync(file, 'aside');
        }
        return stats;
      };`,
  });
  async function work(nextRun) {
    expect(await nextRun()).toContain('Found 0 errors');
    expect(await nextRun()).toMatch(/destructure: .*tsconfig\.json/);
    fs.renameSync(path.join(dir, 'aside'), path.join(dir, 'tsconfig.json'));
    await nextRun('Found 0 errors');
  }
  await whileWatching(dir, ['--watch'], work, ['--require', './move.cjs']);
});

test("a watch ends if its first run can't start", () => {
  expect(destructure(writeProject({ 'tsconfig.json': '{}' }), 'check', '--watch')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('TypeScript is not installed'),
  });
});

test.each([
  ['a path without -b', {}, ['src'], "Unexpected argument 'src'"],
  ["tsc's -b -v", {}, ['-b', '-v'], "Unknown option '-v'"],
  ['--noEmit false', {}, ['--noEmit', 'false'], 'check emits no JavaScript'],
  ['no tsconfig', {}, ['-p', 'nowhere.json'], 'nowhere.json does not exist'],
  ['no tsconfig here or above', {}, [], 'There is no tsconfig.json here or above'],
  ['no TypeScript', { 'tsconfig.json': '{}' }, [], 'TypeScript is not installed'],
])('%s gets one line', (_, files, args, message) => {
  expect(destructure(writeProject(files), 'check', ...args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(`^destructure: ${message}.*\n$`),
  });
});
