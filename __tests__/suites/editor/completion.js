const { macros } = require('../../support/editor/store');

/** The names on offer, and the imports that they add. */
function testCompletion({ editor, draft }) {
  test.each(['return 1;', 'const next = 1;', 'if (o) {}'])(
    'the first use of a name has its members before `%s`',
    async (next) => {
      await draft('export function f(o: { user: { first: 1 } }) {', 'useAll(o);', 'user.', next, '}');
      expect(await editor.namesAt('draft.ts', 'user.»')).toEqual(['first']);
    },
  );

  test("it offers a star's names that the block doesn't use yet, in that block alone", async () => {
    const [inRun, inRow] = [
      await editor.namesAt('main.ts', 'style.gap + »'),
      await editor.namesAt('main.ts', 'return ti»tle'),
    ];
    expect(inRun).toEqual(expect.arrayContaining(['radius', 'gap', 'count', 'discount']));
    expect(inRow).toEqual(expect.arrayContaining(['rank', 'title']));
    expect([inRun.includes('rank'), inRow.includes('radius')]).toEqual([false, false]);
    expect(await editor.namesAt('forms.ts', 'return ra»dius')).not.toContain('_inch');
  });

  test.each([
    [
      'a type from a barrel',
      "import type { Options } from '@/index';\nexport const f = (o: Options) => { use(o, '»'); };",
      ['compact', 'size'],
    ],
    ['a name from an earlier call', "use({ box: { wide: 1, high: 2 } }, 'box');\nuse(box, 'wide', '»');", ['high']],
    ['a name that is half there', "use({ wide: 1, width: 2 }, 'wid»e');", ['wide', 'width']],
    ['a module', "use('./lib/inch', '»');", ['inches', 'unit']],
    ['what `omit` leaves', "use(omit({ wide: 1, high: 2 }, 'wide'), '»');", ['high']],
    ['what `pick` gives', "use(pick({ wide: 1, high: 2 }, 'wide as w'), '»');", ['w']],
  ])("between a call's quotes it offers the keys of %s", async (_, code, keys) => {
    await draft(macros('omit', 'pick'), code.replace('»', ''));
    expect((await editor.namesAt('draft.ts', code)).sort()).toEqual(keys);
  });

  test("in the pattern of a declared star it offers the source's keys", async () => {
    await draft('export const { wide } = useAll({ wide: 1, high: 2 });');
    expect(await editor.namesAt('draft.ts', '{ wi»de } =')).toContain('high');
  });

  test.each([
    ["a Map's methods", "use(new Map([['wide', 1]]), 'wid»e');"],
    ['the methods of an array of entries', "use(entries([['wide', 1]]), 'wid»e');"],
    ['the keys of a missing module', "use('./nowhere', 'wid»e');"],
  ])("it doesn't offer %s", async (_, code) => {
    await draft(macros('entries'), code.replace('»', ''));
    expect((await editor.namesAt('draft.ts', code)).filter((name) => name !== 'wide')).toEqual([]);
  });

  test.each([
    ['that a top-level star will bind', "useAll('./lib/inch');\nexport const all = [unit, inc»];"],
    [
      'that would take a name from a star',
      'export function f() { useAll({ inches: 1 }); return inches; }\nexport const other = inc»;',
    ],
  ])('an auto-import of a name %s adds no import', async (_, code) => {
    await draft(code.replace('»', ''));
    const entries = await editor.completions('draft.ts', await editor.positionOf('draft.ts', code));
    expect(await entries.find(({ name, from }) => name === 'inches' && from?.endsWith('inch')).edits()).toEqual([]);
  });

  test.each([
    ['a top-level call', 'price(new', 'discount', "use('./lib/shop', 'price', 'Cart', 'discount');"],
    ['a call in a block', 'size, wide, gap', 'unit', "import { unit } from './lib/inch';"],
  ])('an auto-import from the module of %s is written where it works', async (_, before, name, line) => {
    await editor.edit('forms.ts', "import type { Options } from './lib/shop';", 'type Options = { size: 1 };');
    await editor.edit('forms.ts', before, `Number(${name}) + ${before}`);
    const from = (await editor.completions('forms.ts', await editor.positionOf('forms.ts', `(${name}»`))).find(
      (entry) => entry.name === name && entry.from.endsWith(name === 'unit' ? 'inch' : 'shop'),
    ).from;
    expect((await editor.importAt('forms.ts', `(${name}»`, name, from))['forms.ts']).toContain(line);
    expect(await editor.errors('forms.ts')).toEqual([]);
  });
}

module.exports = { testCompletion };
