const fs = require('node:fs');
const path = require('node:path');
const { configOf, headsOf, listing, referring } = require('../../support/check');
const { SHOP, destructure } = require('../../support/cli');

const filesIn = (dir) =>
  fs
    .readdirSync(dir, { recursive: true })
    .filter((name) => path.extname(name))
    .sort();

/** What `--declarations` writes. */
function testDeclarations(write) {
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
}

module.exports = { testDeclarations };
