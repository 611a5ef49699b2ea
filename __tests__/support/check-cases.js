const fs = require('node:fs');
const path = require('node:path');
const { SHOP, destructure, writeTypedProject } = require('./cli');
const { node } = require('./command');

const listing = (dir) => fs.readdirSync(dir).sort();

/** What `destructure check` must do under every version of TypeScript. `typescript` gives the folder of one. */
function testCheck(typescript) {
  test('a sound project passes, and nothing is left in it', () => {
    const dir = writeTypedProject(SHOP, { composite: true }, typescript());
    const before = listing(dir);
    expect(destructure(dir, 'check')).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(listing(dir)).toEqual(before);
  });

  test("faults are reported at the user's text, with the macro's own among them", () => {
    const faulty = [
      "\uFEFFimport { use, useAll } from 'destructure.macro';",
      "useAll('./shop.js', { gap: 8 }); const é: string = gap;",
      "use({ host: 1 }, 'hots');",
      "use({ idle: 1 }, 'idle');",
      'export const all = [é, hots, price(new Cart()).length, typo];',
    ].join('\r\n');
    const dir = writeTypedProject(
      { 'shop.ts': SHOP['shop.ts'], 'src/.keep': '', 'faulty.ts': Buffer.from(faulty) },
      {},
      typescript(),
    );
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
    const hook = 'declare function useRow<T>(): T extends unknown ? { title: string } : never;';
    const dir = writeTypedProject(
      {
        'row.ts': `${hook}\nexport function row() { useAll(useRow());\nreturn title + tilte; }`,
        'outer.ts': 'const id = 1;\nexport function f(post: { id: 2 }) { useAll(post);\nreturn id; }',
      },
      {},
      typescript(),
    );
    const { status, stdout } = destructure(dir, 'check');
    expect({ status, lines: stdout.match(/^\S+ \w+ TS\d+/gm) }).toEqual({
      status: 1,
      lines: ['outer.ts(4,8): warning TS99002', 'row.ts(4,16): error TS2304'],
    });
    expect(stdout).toContain("row.ts(4,16): error TS2304: Cannot find name 'tilte'.\n");
    fs.rmSync(path.join(dir, 'row.ts'));
    expect(destructure(dir, 'check').status).toBe(0);
  });

  test("a barrel's declarations hold its values and types", () => {
    const dir = writeTypedProject(SHOP, {}, typescript());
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
    const dir = writeTypedProject(files, {}, typescript());
    for (const args of [[], ['-p', 'app']])
      expect(destructure(dir, 'check', ...args).stdout).toMatch(/^app\/main\.ts\(2,14\): error TS2322[^\n]*\n$/);
    expect(fs.readFileSync(path.join(dir, built), 'utf8')).toBe('export {};');
  });

  test('an ejected project passes plain tsc', () => {
    const dir = writeTypedProject(SHOP, {}, typescript());
    expect(destructure(dir, 'expand', '.', '--write').status).toBe(0);
    fs.rmSync(path.join(dir, 'node_modules/destructure.macro'), { recursive: true });
    expect(node(dir, 'node_modules/typescript/bin/tsc', '--noEmit')).toBe('');
  });
}

module.exports = { testCheck };
