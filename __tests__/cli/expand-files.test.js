// `destructure expand` when a file or a pipe is in an unusual state.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { text } = require('node:stream/consumers');
const { CLI, destructure } = require('../support/cli');
const { writeProject } = require('../support/project');
const { source } = require('../support/source-text');

const BEFORE = source("use(o, 'a');\nlog(a);\n");
const AFTER = 'const { a } = o;\nlog(a);\n';

test('outside a git repository, a dot folder is included', () => {
  const dir = writeProject({ '.storybook/a.js': BEFORE });
  expect(destructure(dir, 'expand', '.').stdout).toBe(AFTER);
});

test('without --write, an error prints no code and says nothing of changes', () => {
  const dir = writeProject({ 'a.js': BEFORE, 'b.js': source("useAll('./nowhere.js');") });
  const { status, stdout, stderr } = destructure(dir, 'expand', '.');
  expect({ status, stdout, stderr }).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('[unresolved-module]'),
  });
  expect(stderr).not.toContain('No file was changed');
});

test("if one file can't be replaced, none is, and no temporary file stays", () => {
  // Its temporary file's name is too long.
  const dir = writeProject({ 'a.js': BEFORE, [`${'z'.repeat(250)}.js`]: BEFORE });
  const before = fs.readdirSync(dir);
  expect(destructure(dir, 'expand', '--write', '.')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('Nothing was changed'),
  });
  expect(fs.readFileSync(path.join(dir, 'a.js'), 'utf8')).toBe(BEFORE);
  expect(fs.readdirSync(dir)).toEqual(before);
});

test("an error of the system's gets one line", () => {
  const dir = writeProject({});
  fs.symlinkSync('loop.js', path.join(dir, 'loop.js'));
  expect(destructure(dir, 'expand', 'loop.js')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^destructure: ELOOP.*\n$/),
  });
});

test('a reader that closes the pipe early causes no error', async () => {
  const child = spawn(process.execPath, [CLI, 'expand', 'a.js'], { cwd: writeProject({ 'a.js': BEFORE }) });
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
