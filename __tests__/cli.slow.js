// The command line on a terminal, in a watch, and where only TypeScript 7 needs special handling.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { CLI, destructure, tscOnEjected, whileWatching, writeTypedProject } = require('./support/cli');
const { install, scratchFolder } = require('./support/install');
const { writeProgram } = require('./support/programs');

// The flags of `script`, which provides the terminal, are those of util-linux.
(process.platform === 'linux' ? test : test.skip)('a terminal gets colours, and a progress line in a long run', () => {
  const dir = writeProgram({
    'a.js': "use(o, 'a');",
    'b.js': "use(o, 'b');",
    // Loading the options moves the clock on by more than the progress line waits.
    'babel-plugin-macros.config.js': 'const { now } = Date; Date.now = () => now() + 1100;',
    'package.json': '{}',
  });
  const { stdout } = spawnSync('script', ['-qec', '"$NODE" "$CLI" expand --diff a.js b.js', '/dev/null'], {
    cwd: dir,
    env: { PATH: process.env.PATH, TERM: 'xterm-256color', NODE: process.execPath, CLI },
    encoding: 'utf8',
  });
  expect(stdout).toContain('\r\x1b[KExpanding 2 of 2 files\r\x1b[K');
  expect(stdout).toContain('\x1b[32m+const { a } = o;\x1b[39m');
});

test.each([
  ['`files`', { files: ['main.ts'] }],
  ['an `include` that names a file', { include: ['main.ts'] }],
])("a watch follows %s, and --pretty gives it tsc's status lines", async (_, sources) => {
  const dir = writeTypedProject({
    'tsconfig.json': JSON.stringify({ compilerOptions: { lib: ['es5'], types: [] }, ...sources }),
    'main.ts': 'export {};',
  });
  await whileWatching(dir, ['--watch', '--pretty', '--preserveWatchOutput'], async (nextRun) => {
    expect(stripVTControlCharacters(await nextRun())).toMatch(
      /^\[.+\] Starting compilation in watch mode\.\.\.\n\n\[.+\] Found 0 errors\. Watching/,
    );
    fs.appendFileSync(path.join(dir, 'main.ts'), 'export const a: string = 1;');
    expect(await nextRun()).toContain('Found 1 error');
  });
});

describe('under TypeScript 7', () => {
  const scratch = scratchFolder();
  const typescript = path.join(scratch, 'node_modules/typescript');
  beforeAll(() => {
    fs.writeFileSync(path.join(scratch, 'package.json'), '{}');
    install(scratch, 'typescript@7.0');
  }, 300_000);

  test.each([
    ['is empty', '// Nothing yet'],
    ['is cut short', '{ "include": ["."]'],
    ['only inherits its options, which clash', '{ "extends": "./base.json" }'],
  ])('a config that %s gets the errors that tsc gives', (_, config) => {
    const files = {
      'tsconfig.json': config,
      'base.json': '{ "compilerOptions": { "sourceMap": true, "inlineSourceMap": true } }',
      'main.ts': 'export const a: string = 1;',
    };
    const dir = writeTypedProject(files, {}, typescript);
    const { status, stdout } = destructure(dir, 'check');
    expect({ status, stdout }).toEqual({ status: 1, stdout: tscOnEjected(dir, '--noEmit') });
  });

  test('a source that the config names by its absolute path gets the declarations of its expansion', () => {
    const dir = writeTypedProject({ 'main.ts': 'exportAll({ gap: 8 });' }, {}, typescript);
    const config = { compilerOptions: { skipLibCheck: true }, include: [path.join(dir, '*.ts')] };
    fs.writeFileSync(path.join(dir, 'tsconfig.json'), '{ "extends": "./base.jsonc" }');
    fs.writeFileSync(path.join(dir, 'base.jsonc'), `// A stray " is no string.\n${JSON.stringify(config)}`);
    expect(destructure(dir, 'check', '--declarations', 'types').status).toBe(0);
    expect(fs.readFileSync(path.join(dir, 'types/main.d.ts'), 'utf8')).toContain('gap');
  });

  test('a source that is imported by its absolute path gets declarations', () => {
    const dir = writeTypedProject({ 'kit.ts': 'export const gap = 8;' }, {}, typescript);
    fs.writeFileSync(path.join(dir, 'tsconfig.json'), '{ "files": ["main.ts"] }');
    fs.writeFileSync(path.join(dir, 'main.ts'), `export * from ${JSON.stringify(path.join(dir, 'kit'))};`);
    expect(destructure(dir, 'check', '--declarations', 'types').status).toBe(0);
    expect(fs.readdirSync(path.join(dir, 'types'))).toEqual(['kit.d.ts', 'main.d.ts']);
  });

  test("an install without the platform's binary gets one line", () => {
    const alone = writeProgram({});
    fs.cpSync(typescript, alone, { recursive: true });
    expect(destructure(writeTypedProject({ 'main.ts': '' }, {}, alone), 'check')).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^destructure: TypeScript failed to start: .*\n$/),
    });
  });
});
