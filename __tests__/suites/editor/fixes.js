const { macros } = require('../../support/editor/store');

/** Fixes for a name that isn't found. */
function testFixes({ editor, draft }) {
  test.each([
    ['a known key', 'tint.repeat', 'radiu.toFixed', 'radiu', 'radius'],
    ['a key that only the type has', 'return title', 'return title + rankk', 'rankk', 'rank'],
    ['a variable', 'return title', 'const letters = title;\n  return lettres + letters', 'lettres', 'letters'],
  ])('a slip for %s is fixed', async (_, from, to, typo, meant) => {
    await editor.edit('main.ts', from, to);
    const message = `Cannot find name '${typo}'. Did you mean '${meant}'?`;
    expect(await editor.reports('main.ts')).toMatchObject([{ text: typo, code: 2552, message }]);
    if (meant === 'letters') return;
    await editor.fix('main.ts', typo, new RegExp(`Change spelling to '${meant}'`));
    expect(await editor.errors('main.ts')).toEqual([]);
  });

  test('a missing import under a star is not found, and can be added', async () => {
    await editor.edit('main.ts', 'return title', 'return title + closeIcon');
    expect(await editor.reports('main.ts')).toMatchObject([{ code: 2304, message: "Cannot find name 'closeIcon'." }]);
    expect(await editor.fix('main.ts', 'closeIcon', /Add import/)).toMatch(
      /^import { closeIcon } from '.*icons\/close';$/m,
    );
    expect(await editor.errors('main.ts')).toEqual([]);
  });

  test('no import is offered that would take a name from a star', async () => {
    await draft('export function f() { useAll({ inches: 1 }); return inches; }', 'export const other = inches;');
    expect((await editor.fixesFor('draft.ts', 'inches')).filter(({ title }) => /import/.test(title))).toEqual([]);
  });

  test('in CommonJS, a missing name is added to the call that names its module', async () => {
    const code =
      "// @ts-check\nconst { use } = require('destructure.macro');\nuse('./lib/inch', 'unit');\nmodule.exports = unit + inches;";
    await editor.type('script.js', code);
    expect(await editor.fix('script.js', 'inches', /import/)).toContain("use('./lib/inch', 'unit', 'inches');");
  });

  test.each([
    [
      'beside a namespace import',
      "import * as all from './lib/inch';\nuse(all, 'unit');\nexport const both = [unit, inches];",
      /^import { inches } from '.\/lib\/inch';$/m,
    ],
    [
      'beside the declared form',
      "const { unit } = use('./lib/inch', 'unit');\nexport const all = [unit, inches];",
      /^import { inches } from '.\/lib\/inch';$/m,
    ],
    [
      'beside a star that omits it',
      `${macros('omit')}\nuseAll(omit('./lib/inch', 'inches'));\nexport const all = [unit, inches];`,
      /^import { inches } from '.\/lib\/inch';$/m,
    ],
    [
      'beside a list over `omit`',
      `${macros('omit')}\nuse(omit('./lib/inch', 'inches'), 'unit');\nexport const all = [unit, inches];`,
      /^import { inches } from '.\/lib\/inch';$/m,
    ],
    [
      'beside a call in a block',
      "export function f() { use('./lib/inch', 'unit'); return [unit, inches]; }",
      /^import { inches } from /m,
    ],
  ])('a missing import that belongs %s gets a line of its own', async (_, code, line) => {
    await draft(code);
    expect(await editor.fix('draft.ts', 'inches', /(Add|Update) import/)).toMatch(line);
    expect(await editor.errors('draft.ts')).toEqual([]);
  });

  test("a missing import that sorts between the imports of one call goes beside the macro's", async () => {
    const lines = [
      "useAll('@/icons/close', '@/theme');",
      macros('useAll'),
      'export const all = [closeIcon, theme, inches];',
    ];
    await editor.type('draft.ts', lines.join('\n'));
    expect(await editor.fix('draft.ts', 'inches', /@\/inch/)).toBe(
      lines.toSpliced(2, 0, "import { inches } from '@/inch';").join('\n'),
    );
  });

  test('a missing import can be added beside a call that takes only the default export', async () => {
    await editor.edit('lib/inch.ts', 'export const inches', 'export default 1;\nexport const inches');
    await draft("use('./lib/inch', 'default as one');", 'export const all = [one, inches];');
    await editor.fix('draft.ts', 'inches', /(Add|Update) import/);
    expect(await editor.errors('draft.ts')).toEqual([]);
  });

  test("in CommonJS, a new `require` goes before the macro's when that shares its line", async () => {
    const first = "const { omit, useAll } = require('destructure.macro'); useAll(omit('./lib/inch', 'inches'));";
    await editor.type('script.js', `// @ts-check\n${first}\nmodule.exports = unit + inches;`);
    expect(await editor.fix('script.js', 'inches', /Update import/)).toContain(
      `// @ts-check\nconst { inches } = require('./lib/inch');\n${first}`,
    );
  });

  test('a file without the macro has its usual fixes', async () => {
    await editor.edit('plain.ts', '* vat', '* vat * inches');
    await editor.fix('plain.ts', 'inches', /(Add|Update) import/);
    expect(await editor.errors('plain.ts')).toEqual([]);
  });

  test('an import can be added while another line is half-typed', async () => {
    await draft('useAll({ gap: 1 });', 'export const sum = gap + inches;', 'export const half = ;');
    expect(await editor.fix('draft.ts', 'inches', /Add import/)).toMatch(/^import { inches } from/m);
  });
}

module.exports = { testFixes };
