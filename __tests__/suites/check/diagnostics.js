const fs = require('node:fs');
const path = require('node:path');
const { headsOf, listing } = require('../../support/check');
const { SHOP, destructure } = require('../../support/cli');

/** Its type is beyond the macro, and plain to TypeScript. */
const HOOK = "declare function useRow(): { [Key in 'Title' | 'Id' | 'Crypto' as Lowercase<Key>]: string };";

/** What is reported, and where. */
function testDiagnostics(write) {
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
}

module.exports = { testDiagnostics };
