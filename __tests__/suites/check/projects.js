const fs = require('node:fs');
const path = require('node:path');
const { configOf, headsOf, link, listing, referring } = require('../../support/check');
const { destructure, tscOnEjected } = require('../../support/cli');
const { source } = require('../../support/source-text');

/** Ejecting moves the code within its file. */
const withoutPositions = (output) => output.replace(/\(\d+,\d+\)/g, '');

/** References, workspaces and links. */
function testProjects(write) {
  test.each([
    ['an outDir', { outDir: 'out' }, 'kit/out/index.d.ts'],
    ['no outDir', {}, 'kit/index.d.ts'],
  ])('a referenced project with %s is seen as expanded, whatever was built', (_, output, built) => {
    const config = (references) =>
      JSON.stringify({ extends: '../base.json', compilerOptions: { composite: true, ...output }, references });
    const files = {
      'base.json': configOf({}),
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./app" }, { "path": "./kit" }] }',
      'kit/tsconfig.json': config([]),
      'kit/index.ts': 'exportAll({ gap: 8 });',
      [built]: Buffer.from('export {};'),
      'app/tsconfig.json': config([{ path: '../kit' }]),
      'app/main.ts': "import { gap } from '../kit/index.js';\nexport const text: string = gap;",
    };
    const dir = write(files);
    for (const args of [[], ['-p', 'app']])
      expect(destructure(dir, 'check', ...args).stdout).toMatch(/^app\/main\.ts\(2,14\): error TS2322[^\n]*\n$/);
    expect(fs.readFileSync(path.join(dir, built), 'utf8')).toBe('export {};');
  });

  test('a type passes along a chain of workspaces, of which only the last uses the macro', () => {
    const manifest = '{ "type": "module", "exports": "./index.ts" }';
    const dir = write({
      'app/tsconfig.json': configOf({}),
      'app/main.ts': Buffer.from("import { gap } from 'b';\nexport const text: string = gap;"),
      'b/package.json': manifest,
      'b/index.ts': Buffer.from("export { gap } from 'a';"),
      'a/package.json': manifest,
      'a/index.ts': 'exportAll({ gap: 8 });',
    });
    link(dir, 'app/node_modules/b', 'b');
    link(dir, 'b/node_modules/a', 'a');
    const { stdout } = destructure(dir, 'check', '-p', 'app');
    expect(headsOf(stdout)).toEqual(['app/main.ts(2,14): error TS2322']);
    expect(stdout).toBe(tscOnEjected(dir, '-p', 'app', '--noEmit'));
  });

  test('a file is expanded under any spelling of its path, and is never written to', () => {
    const dir = write(
      {
        'deep/theme.ts': Buffer.from('export const gap = 8;'),
        'deep/utils.ts': "exportAll('./theme.js');",
        'main.ts': Buffer.from(
          "import { gap } from './deep/Utils.js';\nimport { gap as same } from './linked/utils.js';\nexport const texts: string[] = [gap, same];",
        ),
      },
      { preserveSymlinks: true, forceConsistentCasingInFileNames: false },
    );
    // On a disk that tells letter cases apart, a link stands for the other spelling.
    if (!fs.existsSync(path.join(dir, 'deep/Utils.ts'))) link(dir, 'deep/Utils.ts', 'deep/utils.ts');
    link(dir, 'linked', 'deep');
    const before = fs.readFileSync(path.join(dir, 'deep/utils.ts'), 'utf8');
    expect(destructure(dir, 'check', '--declarations', 'types').stdout.match(/^main.ts\(3,\S+ \w+ TS\d+/gm)).toEqual([
      'main.ts(3,33): error TS2322',
      'main.ts(3,38): error TS2322',
    ]);
    expect(fs.readFileSync(path.join(dir, 'deep/utils.ts'), 'utf8')).toBe(before);
    expect(listing(path.join(dir, 'deep')).filter((name) => name.endsWith('.d.ts'))).toEqual([]);
  });

  test('-b reports the errors of referenced packages that were never built, and builds nothing', () => {
    const files = { 'tsconfig.json': configOf({}, { files: [], ...referring('./app') }) };
    for (const [name, reference, code] of [
      ['a', undefined, 'exportAll({ gap: 8 });\nexport const own: string = 1;'],
      ['b', '../a', "import { gap } from 'a';\nuse({ twice: [gap, gap] }, 'twice');\nexport const gaps = twice;"],
      ['app', '../b', "import { gaps } from 'b';\nexport const texts: string[] = gaps;"],
    ]) {
      const options = { composite: true, rootDir: 'src', outDir: 'dist' };
      files[`${name}/package.json`] = JSON.stringify({ name, type: 'module', exports: './dist/index.js' });
      files[`${name}/tsconfig.json`] = configOf(options, reference && referring(reference));
      files[`${name}/src/index.ts`] = code;
    }
    const dir = write(files);
    for (const name of ['a', 'b']) link(dir, `node_modules/${name}`, name);
    const heads = (...args) => headsOf(withoutPositions(destructure(dir, 'check', ...args).stdout));
    const [inA, inApp] = ['a/src/index.ts: error TS2322', 'app/src/index.ts: error TS2322'];
    expect(heads()).toEqual([inApp]);
    expect(heads('-b')).toEqual([inA, inApp]);
    expect(heads('--build', 'b', 'a/tsconfig.json')).toEqual([inA]);
    expect(listing(path.join(dir, 'a'))).toEqual(['package.json', 'src', 'tsconfig.json']);

    // Before 5.6, a build goes no further than the first project with an error.
    fs.writeFileSync(path.join(dir, 'a/src/index.ts'), source('exportAll({ gap: 8 });'));
    expect(withoutPositions(destructure(dir, 'check', '-b').stdout)).toBe(withoutPositions(tscOnEjected(dir, '-b')));
  });

  test('a referenced project is seen through its declarations, with its JSON', () => {
    const dir = write({
      'package.json': '{}',
      'tsconfig.json': configOf({ resolveJsonModule: true }, { files: ['main.ts'], ...referring('./kit') }),
      'kit/package.json': '{ "main": "out/index.js" }',
      'kit/tsconfig.json': configOf(
        { composite: true, resolveJsonModule: true, stripInternal: true, declarationMap: true, outDir: 'out' },
        { include: ['*', '*.json'] },
      ),
      'kit/data.json': '{ "gap": 8 }',
      'kit/index.ts': Buffer.from("export { gap } from './data.json';\n/** @internal */\nexport const hidden = 1;"),
      'main.ts': Buffer.from("import { gap, hidden } from 'kit';\nexport const text: string = gap, other = hidden;"),
    });
    link(dir, 'node_modules/kit', 'kit');
    const { stdout } = destructure(dir, 'check');
    expect(headsOf(stdout)).toEqual(['main.ts(1,15): error TS2305', 'main.ts(2,14): error TS2322']);
    expect(stdout).toBe(tscOnEjected(dir, '-b'));
  });

  test('a referenced config may extend the one that refers to it', () => {
    const dir = write({
      'tsconfig.json': configOf({}, { files: ['main.ts'], ...referring('./tsconfig.kit.json') }),
      'tsconfig.kit.json':
        '{ "extends": "./tsconfig.json", "compilerOptions": { "composite": true }, "files": ["kit.ts"] }',
      'kit.ts': 'exportAll({ gap: 8 });',
      'main.ts': Buffer.from("import { gap } from './kit.js';\nexport const text: string = gap;"),
    });
    expect(headsOf(destructure(dir, 'check').stdout)).toEqual(['main.ts(2,14): error TS2322']);
  });
}

module.exports = { testProjects };
