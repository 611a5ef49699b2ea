const fs = require('node:fs');
const path = require('node:path');
const { SHOP, destructure, tscOnEjected, whileWatching, writeTypedProject } = require('./cli');
const { node } = require('./command');
const { source } = require('./source-text');

const listing = (dir) => fs.readdirSync(dir).sort();
const filesIn = (dir) =>
  fs
    .readdirSync(dir, { recursive: true })
    .filter((name) => path.extname(name))
    .sort();
const headsOf = (output) => output.match(/^\S+ \w+ TS\d+/gm) ?? [];

const inUtf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

/** Ejecting moves the code within its file. */
const withoutPositions = (output) => output.replace(/\(\d+,\d+\)/g, '');

const BASE = { strict: true, module: 'node16', lib: ['es2020'], types: [], skipLibCheck: true };
const configOf = (options, rest) => JSON.stringify({ compilerOptions: { ...BASE, ...options }, ...rest });
const referring = (...paths) => ({ references: paths.map((each) => ({ path: each })) });

function link(dir, name, target) {
  fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
  fs.symlinkSync(path.relative(path.dirname(name), target), path.join(dir, name));
}

/** Its type is beyond the macro, and plain to TypeScript. */
const HOOK = "declare function useRow(): { [Key in 'Title' | 'Id' | 'Crypto' as Lowercase<Key>]: string };";

/** Its errors are in files that ejecting leaves as they are. */
const FAULTY = {
  'barrel.ts': 'exportAll({ gap: 8, nested: { a: { b: 1 } } });',
  'Main.ts': Buffer.from(
    [
      "\uFEFFimport { gap, nested } from './barrel.js';",
      "export const face = '😀', text: string = gap;",
      'export const deep: { a: { b: string } } = nested;',
      'export const sized: { size: number } = {};',
      'export const long = Math.abs([\n1,\n2,\n3,\n\t4,\n]);',
    ].join('\r\n'),
  ),
  'also.ts': Buffer.from('export const other: string = 1;'),
};

/** What `destructure check` must do under every version of TypeScript. `typescript` gives the folder of one. */
function testCheck(typescript) {
  const write = (files, options = {}) => writeTypedProject(files, options, typescript());

  test('a correct project passes, and nothing is left in it', () => {
    const dir = write(SHOP, { composite: true });
    const before = listing(dir);
    expect(destructure(dir, 'check')).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(listing(dir)).toEqual(before);
  });

  test("errors are reported at the user's text, with the macro's own among them", () => {
    const faulty = [
      "\uFEFFimport { use, useAll } from 'destructure.macro';",
      "useAll('./shop.js', { gap: 8 }); const é: string = gap;",
      "use({ host: 1 }, 'hots');",
      "use({ idle: 1 }, 'idle');",
      'export const all = [é, hots, price(new Cart()).length, typo];',
    ].join('\r\n');
    const dir = write({ 'shop.ts': SHOP['shop.ts'], 'src/.keep': '', 'faulty.ts': Buffer.from(faulty) });
    const { status, stdout } = destructure(path.join(dir, 'src'), 'check');
    expect(stdout.match(/^\S+ error TS\d+/gm)).toEqual([
      '../faulty.ts(2,40): error TS2322',
      '../faulty.ts(3,18): error TS99001',
      expect.stringMatching(/^\.\.\/faulty\.ts\(4,(1|18)\): error TS6133/),
      '../faulty.ts(5,48): error TS2339',
      '../faulty.ts(5,56): error TS2304',
    ]);
    expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringContaining('[missing-name] `hots`') });
  });

  test('an assumed name that the type lacks is not found, and a warning fails nothing', () => {
    const dir = write({
      'row.ts': `${HOOK}\nexport function row() { useAll(useRow());\nreturn title + tilte; }`,
      'outer.ts': 'const id = 1;\nexport function f(post: { id: 2 }) { useAll(post);\nreturn id; }',
    });
    const { status, stdout } = destructure(dir, 'check');
    expect({ status, lines: headsOf(stdout) }).toEqual({
      status: 1,
      lines: ['outer.ts(4,8): warning TS99002', 'row.ts(4,16): error TS2552'],
    });
    expect(stdout).toContain("row.ts(4,16): error TS2552: Cannot find name 'tilte'. Did you mean 'title'?\n");
    fs.rmSync(path.join(dir, 'row.ts'));
    expect(destructure(dir, 'check').status).toBe(0);
  });

  test("a barrel's declarations hold its values and types", () => {
    const dir = write(SHOP);
    expect(destructure(dir, 'check', '--declarations', 'types').status).toBe(0);
    const declared = fs.readFileSync(path.join(dir, 'types/index.d.ts'), 'utf8');
    expect(declared).toMatch(/export { Cart, Size, price } from[^]*export type { Options } from[^]*vat: number/);
    expect(declared).not.toContain('destructure.macro');
    const user = `import { Cart, vat, type Options } from './types/index.js';
      export const options: Options = { size: new Cart().total };
      export const wrong: string = vat;`;
    fs.writeFileSync(path.join(dir, 'user.ts'), user);
    expect(destructure(dir, 'check').stdout).toMatch(/^user\.ts\(3,20\): error TS2322[^\n]*\n$/);
  });

  test.each([
    ['an outDir', { outDir: 'out' }, 'kit/out/index.d.ts'],
    ['no outDir', {}, 'kit/index.d.ts'],
  ])('a referenced project with %s is seen as expanded, whatever was built', (_, output, built) => {
    const config = (references) =>
      JSON.stringify({ extends: '../base.json', compilerOptions: { composite: true, ...output }, references });
    const files = {
      'base.json': '{ "compilerOptions": { "module": "node16", "lib": ["es2020"], "types": [] } }',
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

  test('what only the types can show is reported', () => {
    const dir = write({
      'globals.d.ts': Buffer.from('declare const build: number, crypto: string;'),
      'outer.ts': `${HOOK}\nconst id = 1;\nexport function f() { useAll(useRow());\nreturn title + id; }`,
      'global.ts': `${HOOK}\nexport function f() { useAll(useRow());\nreturn title + build; }`,
      'known.ts': `${HOOK}\nexport function f() { useAll(useRow());\nreturn title + crypto; }`,
      'nested.ts': `${HOOK}\nexport function f() { useAll({ id: 1 }); { useAll(useRow());\nreturn title + id; } }`,
      'ids.ts': 'export const id = 1;',
      'star.ts': `${HOOK}\nuseAll('./ids.js'); export function f() { useAll(useRow());\nreturn title + id; }`,
      'unknown.ts': `${HOOK}\nexport function f() { useAll(useRow());\nreturn whatever; }`,
    });
    const { stdout } = destructure(dir, 'check');
    expect(stdout.match(/^\S+ \w+ TS\d+: (\[.*?\]|.*)/gm)).toEqual([
      "global.ts(4,16): error TS2304: Cannot find name 'build'.",
      'global.ts(4,16): warning TS99002: [doubtful-name]',
      'known.ts(4,16): warning TS99002: [doubtful-name]',
      'nested.ts(4,16): warning TS99002: [doubtful-name]',
      'outer.ts(5,16): warning TS99002: [shadowed-key]',
      'star.ts(4,16): warning TS99002: [doubtful-name]',
      "unknown.ts(4,8): error TS2304: Cannot find name 'whatever'.",
    ]);
  });

  test('a private member is no key, and `never` has every key', () => {
    const dir = write({
      'service.d.ts': Buffer.from('declare class Service { private log; protected map: 1; port: 1 }'),
      'main.ts': 'const log = 1, map = 2;\nexport function f(s: Service) { useAll(s); return [log, map, port]; }',
      'none.ts': 'export function f(o: Exclude<1, 1>) { useAll(o); return anything; }',
    });
    expect(destructure(dir, 'check').stdout).toBe('');
  });

  test("a star's type is not found as a value", () => {
    const dir = write({
      'kit.ts': 'export interface Box { side: 1 }\nexport const one = 1;',
      'main.ts': "useAll('./kit.js');\nexport const thing = new Box();",
    });
    expect(headsOf(destructure(dir, 'check').stdout)).toEqual(['main.ts(3,26): error TS2304']);
  });

  test('a typo is taken for a key before a global that is as close', () => {
    const dir = write({
      'globals.d.ts': Buffer.from('declare const onchange: 1;'),
      'main.ts': 'export function f(o: { onChange: 1 }) { useAll(o); return onChnge; }',
    });
    expect(destructure(dir, 'check').stdout).toContain("Did you mean 'onChange'?");
  });

  test('declarations replace those of an earlier run, but no file that the config names', () => {
    const written = 'declare const STAGE: string;';
    const files = { 'src/env.ts': Buffer.from('export const stage = STAGE;'), 'types/env.d.ts': Buffer.from(written) };
    const named = write({ ...files, 'tsconfig.json': configOf({ rootDir: 'src' }, { include: ['src', 'types'] }) });
    expect(destructure(named, 'check', '--declarations', 'types').stdout).toMatch(/^error TS5055: .*env\.d\.ts/);
    expect(fs.readFileSync(path.join(named, 'types/env.d.ts'), 'utf8')).toBe(written);

    const wide = write({ 'main.ts': 'exportAll({ gap: 8 });', 'types/main.d.ts': Buffer.from('export {};') });
    expect(destructure(wide, 'check', '--declarations', 'types').status).toBe(0);
    expect(fs.readFileSync(path.join(wide, 'types/main.d.ts'), 'utf8')).toContain('gap');
  });

  test("two projects can't write one declaration file", () => {
    const dir = write({
      'tsconfig.json': JSON.stringify({ files: [], ...referring('./a', './b') }),
      ...Object.fromEntries(
        ['a', 'b'].flatMap((name) => [
          [`${name}/tsconfig.json`, configOf({ composite: true })],
          [`${name}/index.ts`, `exportAll({ ${name}: 1 });`],
        ]),
      ),
    });
    expect(destructure(dir, 'check', '-b', '--declarations', 'types').stdout).toMatch(/^error TS5056: .*index\.d\.ts/);
  });

  test('either piece of advice ends the doubt about an assumed name that is also a global', () => {
    const program = (call) => `export function f(o: any) { ${call};\nreturn build; }`;
    const globals = Buffer.from('declare const build: number;');
    const { stdout } = destructure(write({ 'globals.d.ts': globals, 'main.ts': program('useAll(o)') }), 'check');
    const [, key, global] = /warning TS99002: \[doubtful-name][^]*with (use\(.*?\)), .* with (omit\(.*\))\./.exec(
      stdout,
    );
    const fixed = { 'key.ts': program(`useAll(o); ${key}`), 'global.ts': program(`useAll(${global})`) };
    expect(destructure(write({ 'globals.d.ts': globals, ...fixed }), 'check').stdout).toBe('');
  });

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

  test.each([
    ['the folder that the sources share', { outDir: 'dist', noEmit: true }, ''],
    ['rootDir', { rootDir: '.', declarationMap: true }, 'src'],
    ["a composite project's own folder", { composite: true }, 'src'],
  ])('declarations are laid out from %s', (_, options, prefix) => {
    const dir = write(
      { 'src/index.ts': "exportAll('./ui/theme.mjs');", 'src/ui/theme.mts': Buffer.from('export const gap = 8;') },
      options,
    );
    const before = listing(dir);
    expect(destructure(dir, 'check', '--declarations', 'types')).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(filesIn(path.join(dir, 'types'))).toEqual(
      ['index.d.ts', 'ui/theme.d.mts'].map((name) => path.join(prefix, name)),
    );
    expect(listing(dir)).toEqual([...before, 'types'].sort());
  });

  test('a source outside rootDir is an error, and its declarations are written nowhere', () => {
    const files = { 'src/main.ts': 'exportAll({ gap: 8 });', 'stray.ts': Buffer.from('export {};') };
    const dir = write(files, { rootDir: 'src' });
    const before = listing(dir);
    expect(destructure(dir, 'check', '--declarations', 'types').stdout).toContain('error TS6059');
    expect(filesIn(path.join(dir, 'types'))).toEqual(['main.d.ts']);
    expect(listing(dir)).toEqual([...before, 'types'].sort());
  });

  test('an error in a declaration is reported, and under noEmitOnError none is written', () => {
    const dir = write(
      { 'main.ts': "use({ id: 1 }, 'id');\nexport const Box = class { protected side = id };" },
      { noEmitOnError: true },
    );
    expect(headsOf(destructure(dir, 'check', '--declarations', 'types').stdout)).toEqual([
      'main.ts(3,14): error TS4094',
    ]);
    expect(listing(dir)).not.toContain('types');
  });

  test('a watch follows sources, globs, new folders and configs, and not its own output', async () => {
    const config = (options) => configOf(options, { include: ['src'] });
    const dir = write({
      'tsconfig.json': config({}),
      'parts/gap.ts': Buffer.from('export const gap = 8;'),
      'src/index.ts': "exportAll('../parts/*.ts');",
      'src/main.ts': Buffer.from("import { gap, tint } from './index.js';\nexport const all: number[] = [gap, tint];"),
    });
    function save(name, text) {
      fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
      fs.writeFileSync(path.join(dir, 'draft'), text);
      fs.renameSync(path.join(dir, 'draft'), path.join(dir, name));
    }

    await whileWatching(dir, ['-w', '--preserveWatchOutput', '--declarations', 'types'], async (nextRun) => {
      expect(await nextRun()).toMatch(
        /^\n.* - Starting compilation in watch mode\.\.\.\n\nsrc\/main\.ts\(1,15\).*\n\n.* - Found 1 error\. Watching/,
      );
      save('parts/tint.ts', 'export const tint = 1;');
      expect(await nextRun()).toMatch(
        / - File change detected\. Starting incremental compilation\.\.\.\n\n\n.*Found 0 errors/,
      );
      save('parts/gap.ts', "export const gap = 'wide';");
      expect(headsOf(await nextRun())).toEqual(['src/main.ts(2,31): error TS2322']);
      save('src/new/er/late.ts', source("use({ idle: 1 }, 'idle');"));
      expect(headsOf(await nextRun())).toHaveLength(1);
      save('tsconfig.json', config({ noUnusedLocals: true }));
      expect(await nextRun()).toMatch(/late\.ts.*TS6133/);
      fs.rmSync(path.join(dir, 'src/main.ts'));
      expect(headsOf(await nextRun())).toEqual([expect.stringContaining('late.ts')]);
    });
    expect(fs.readFileSync(path.join(dir, 'types/parts/gap.d.ts'), 'utf8')).toContain('wide');
  });

  test('an ejected project passes plain tsc', () => {
    const dir = write(SHOP);
    expect(destructure(dir, 'expand', '.', '--write').status).toBe(0);
    fs.rmSync(path.join(dir, 'node_modules/destructure.macro'), { recursive: true });
    expect(node(dir, 'node_modules/typescript/bin/tsc', '--noEmit')).toBe('');
  });
}

module.exports = { FAULTY, testCheck };
