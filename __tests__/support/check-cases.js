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

  test("a barrel's declarations hold its values and types", () => {
    const dir = writeTypedProject(SHOP, {}, typescript());
    expect(destructure(dir, 'check', '--declarations', 'types').status).toBe(0);
    const declared = fs.readFileSync(path.join(dir, 'types/index.d.ts'), 'utf8');
    expect(declared).toMatch(/export { Cart, Size, price } from[^]*export type { Options } from[^]*_vat: number/);
    expect(declared).not.toContain('destructure.macro');
  });

  test('an ejected project passes plain tsc', () => {
    const dir = writeTypedProject(SHOP, {}, typescript());
    expect(destructure(dir, 'expand', '.', '--write').status).toBe(0);
    fs.rmSync(path.join(dir, 'node_modules/destructure.macro'), { recursive: true });
    expect(node(dir, 'node_modules/typescript/bin/tsc', '--noEmit')).toBe('');
  });
}

module.exports = { testCheck };
