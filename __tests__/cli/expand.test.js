const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { version } = require('../../package.json');
const { destructure } = require('../support/cli');
const { writeProject } = require('../support/project');

const BEFORE = '\uFEFFimport { use } from "destructure.macro";\r\n// é\r\nuse(o,   "a");\r\nlog( a );\r\n';
const AFTER = '\uFEFF// é\r\nconst { a } = o;\r\nlog( a );\r\n';
const FILES = { 'src/a.js': BEFORE, 'src/b.js': BEFORE, 'src/plain.js': 'log(1);\n', 'src/node_modules/c.js': BEFORE };

const read = (dir, name) => fs.readFileSync(path.join(dir, name), 'utf8');

test('one file is printed as it would be written', () => {
  expect(destructure(writeProject(FILES), 'expand', 'src/a.js')).toEqual({ status: 0, stdout: AFTER, stderr: '' });
});

test.each(['src', 'src/*.js'])('%s names the files that use the macro', (target) => {
  expect(destructure(writeProject(FILES), 'expand', target).stdout).toBe(
    `// src/a.js\n${AFTER}\n// src/b.js\n${AFTER}`,
  );
});

test.each([
  [
    "import { use, type Options as O } from 'destructure.macro';",
    "import type { Options as O } from 'destructure.macro';",
  ],
  ["import { use, Options } from 'destructure.macro';", "import type { Options } from 'destructure.macro';"],
  [
    "import type { Options } from 'destructure.macro';\nimport { use } from 'destructure.macro';",
    "import type { Options } from 'destructure.macro';",
  ],
])("the package's types stay imported: %s", (before, after) => {
  const dir = writeProject({ 'a.ts': `${before}\nlet o: Options;\nuse(o, 'alias');\n` });
  destructure(dir, 'expand', '--write', 'a.ts');
  expect(read(dir, 'a.ts')).toBe(`${after}\nlet o: Options;\nconst { alias } = o;\n`);
  expect(destructure(dir, 'expand', '--write', 'a.ts').stdout).toBe('Expanded 0 of 1 files.\n');
});

test.each([
  ['app', ['.storybook/a.js', 'src/.a.js']],
  ['app/**/*.js', ['.storybook/a.js', 'src/.a.js']],
  ['app/{src/.a,linked/a}.js', ['src/.a.js']],
  ['app/.next/*.js', ['.next/a.js']],
  ['app/.mine', ['.mine/.deep/a.js']],
  ['app/linked', ['../outside/a.js']],
])("%s has dot folders, but no tool's folder or link that it doesn't name", (target, expected) => {
  const names = [
    '.storybook/a.js',
    'src/.a.js',
    '.next/a.js',
    '.yarn/a.js',
    '.git/a.js',
    '.mine/.deep/a.js',
    '../outside/a.js',
  ];
  const dir = writeProject({
    ...Object.fromEntries(names.map((name) => [`app/${name}`, BEFORE])),
    '.gitignore': '.mine/\n',
  });
  execFileSync('git', ['init', '--quiet'], { cwd: dir });
  fs.symlinkSync('../outside', path.join(dir, 'app/linked'));
  fs.symlinkSync('../outside/a.js', path.join(dir, 'app/linked.js'));
  destructure(dir, 'expand', '--write', target);
  expect(names.filter((name) => read(dir, `app/${name}`) === AFTER)).toEqual(expected);
});

test('--diff shows the change, with no colour in a pipe', () => {
  const dir = writeProject(FILES);
  const { stdout } = destructure(dir, 'expand', '--diff', 'src/a.js');
  expect(stdout).toMatch(
    /^--- a\/src\/a\.js\n\+\+\+ b\/src\/a\.js\n@@[^]*\n-use\(o, {3}"a"\);[^]*\n\+const { a } = o;/,
  );
  expect(read(dir, 'src/a.js')).toBe(BEFORE);
});

test('--write ejects in place, keeps the mode, and changes nothing a second time', () => {
  const dir = writeProject(FILES);
  fs.chmodSync(path.join(dir, 'src/a.js'), 0o755);
  expect(destructure(dir, 'expand', '--write', 'src').stdout).toBe('Expanded 2 of 3 files.\n');
  expect(destructure(dir, 'expand', '--write', 'src').stdout).toBe('Expanded 0 of 3 files.\n');
  expect(Object.keys(FILES).map((name) => read(dir, name))).toEqual([AFTER, AFTER, 'log(1);\n', BEFORE]);
  expect(fs.statSync(path.join(dir, 'src/a.js')).mode & 0o777).toBe(0o755);
  expect(fs.readdirSync(path.join(dir, 'src')).sort()).toEqual(['a.js', 'b.js', 'node_modules', 'plain.js']);
});

test.each([
  [
    'a macro error',
    "import { useAll } from 'destructure.macro';\nuseAll('./nowhere.js');",
    'src/z.js:2:8 [unresolved-module]',
  ],
  ['a syntax error', `${BEFORE}const = ;`, 'z.js:5'],
  ['UTF-16', Buffer.from(BEFORE, 'utf16le'), 'UTF-16'],
  ['Latin-1', Buffer.from(BEFORE.slice(1), 'latin1'), 'not UTF-8'],
])('after %s, no file has changed', (_, text, message) => {
  const dir = writeProject({ ...FILES, 'src/z.js': text });
  expect(destructure(dir, 'expand', '--write', 'src')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(read(dir, 'src/a.js')).toBe(BEFORE);
});

test.each([
  [[]],
  [['build']],
  [['expand']],
  [['expand', 'nowhere.js']],
  [['expand', '*.nothing']],
  [['expand', '--wrong', 'src']],
  [['expand', '--diff', '--write', 'src']],
  [['check', 'src']],
])('%j is a wrong call', (args) => {
  expect(destructure(writeProject(FILES), ...args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^destructure: .*\n$/),
  });
});

test.each(['expand', 'check'])('%s has --help and --version', (command) => {
  expect(destructure('.', command, '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`destructure ${command}`),
  });
  expect(destructure('.', command, '--version').stdout).toBe(`${version}\n`);
});
