/** Hover, definitions, references and the like. */
function testNavigation({ editor, draft }) {
  test.each([
    ["as c»ount'", 'const count: number'],
    ["'si»ze as", 'size: number'],
    ["'com»pact'", 'const compact: boolean'],
    ['use»All(theme', 'useAll'],
  ])('hover inside a call, at %s, shows the type', async (marked, shown) => {
    expect(await editor.hoverAt('main.ts', marked)).toContain(shown);
  });

  test.each([
    ['main.ts', 'tint.repeat', /^lib\/theme.ts:1 tint$/],
    ['main.ts', 'count +', /^lib\/shop.ts:1 size$/],
    ['main.ts', 'price(cart)', /^lib\/shop.ts:3 price$/],
    ['plain.ts', '* »vat', /^lib\/index.ts:2 vat$/],
    ['main.ts', "useAll('@/in»dex", /^lib\/index.ts:1 /],
    ['forms.ts', "keysOf('./lib/in»ch", /^lib\/inch.ts:1 /],
    ['script.js', "'./lib/sh»op", /^lib\/shop.ts:1 /],
  ])('the definition in %s at %s is its key, export or module', async (name, marked, place) => {
    expect(await editor.definitionsAt(name, marked)).toEqual([expect.stringMatching(place)]);
  });

  test('between the arguments of a call there is nothing to show, go to or rename', async () => {
    const place = ['main.ts', "count', » 'compact'"];
    await editor.edit('main.ts', "count', 'compact'", "count',  'compact'");
    expect(await editor.hoverAt(...place)).toBeUndefined();
    expect(await editor.definitionsAt(...place)).toEqual([]);
    await expect(editor.renameAt(...place, 'fresh')).rejects.toThrow(/cannot rename|nothing to rename/);
  });

  test("the definition of a module's default export is in the module", async () => {
    await editor.edit('lib/inch.ts', 'export const inches', 'export default function foot() {}\nexport const inches');
    await draft("use('./lib/inch', 'default as one');", 'one();');
    expect(await editor.definitionsAt('draft.ts', 'one()')).toEqual(['lib/inch.ts:2 foot']);
  });

  test('signature help, type definitions and implementations see bound names', async () => {
    expect(await editor.signature('main.ts', await editor.positionOf('main.ts', 'price(»cart'))).toBe(
      'price(cart: Cart): number',
    );
    await draft(
      "import { Cart } from './lib/shop';",
      'useAll({ cart: new Cart() });',
      "useAll('./lib/shop');",
      'price(cart);',
    );
    const at = async (method, marked) =>
      (await editor[method]('draft.ts', await editor.positionOf('draft.ts', marked))).map(editor.label);
    expect(await at('typeDefinitions', 'price(»cart')).toEqual(['lib/shop.ts:2 Cart']);
    expect(await at('implementations', 'new »Cart')).toContain('lib/shop.ts:2 Cart');
  });

  test('the call hierarchy sees bound names', async () => {
    const calls = async (direction, name, marked) =>
      (await editor.calls(direction, name, await editor.positionOf(name, marked))).map(editor.label);
    expect(await calls('outgoing', 'main.ts', 'run(')).toContain('main.ts:11 price');
    expect(await calls('incoming', 'lib/shop.ts', 'price')).toContain('forms.ts:11 price');
  });

  test.each([
    ['lib/theme.ts', 'tint', ['forms.ts:15 tint', 'lib/theme.ts:1 tint', 'main.ts:11 tint', 'main.ts:8 theme']],
    ['lib/shop.ts', 'compact', ['lib/shop.ts:1 compact', 'main.ts:11 compact', 'main.ts:7 compact']],
    ['main.ts', 'count +', ['main.ts:11 count', 'main.ts:7 count']],
    ['main.ts', "'»compact'", ['lib/shop.ts:1 compact', 'main.ts:11 compact', 'main.ts:7 compact']],
    ['lib/inch.ts', 'unit', ['lib/inch.ts:1 unit', 'lib/index.ts:3 unit']],
  ])('the references in %s at %s reach each list and bound use', async (name, marked, places) => {
    expect(await editor.referencesAt(name, marked)).toEqual(places);
  });

  test('the references of an export run through a barrel', async () => {
    expect(await editor.referencesAt('lib/shop.ts', 'price')).toEqual(
      expect.arrayContaining([
        'main.ts:11 price',
        'plain.ts:2 price',
        'script.js:4 price',
        'forms.ts:4 price',
        'forms.ts:11 price',
      ]),
    );
  });

  test('a highlight is only where the name is written', async () => {
    const at = async (marked) =>
      (await editor.highlights('main.ts', await editor.positionOf('main.ts', marked))).map(editor.label).sort();
    expect(await at('tint.repeat')).toEqual(['main.ts:11 tint']);
    expect(await at('count +')).toEqual(['main.ts:11 count', 'main.ts:7 count']);
    expect(await at('price(cart)')).toEqual(['main.ts:11 price']);
    const omitted = await editor.highlights('forms.ts', await editor.positionOf('forms.ts', "'ti»nt'"));
    expect(omitted.map(editor.label)).toEqual(['forms.ts:15 tint']);
  });

  test('a file without the macro has its usual highlights, hints and formatting', async () => {
    await editor.type('draft.ts', "import { vat } from '@/index';\nexport let copy =  [vat];");
    const highlights = await editor.highlights('draft.ts', await editor.positionOf('draft.ts', 'vat]'));
    expect(highlights.map(editor.label)).toEqual(['draft.ts:1 vat', 'draft.ts:2 vat']);
    expect(await editor.hints('draft.ts')).toEqual([{ text: ': number[]', position: { line: 1, character: 15 } }]);
    expect((await editor.apply(await editor.format('draft.ts')))['draft.ts']).toContain('copy = [vat]');
  });

  test('an inlay hint has the real type', async () => {
    await draft('useAll({ gap: [8] });', 'export let copy = gap;');
    expect(await editor.hints('draft.ts')).toEqual([{ text: ': number[]', position: { line: 2, character: 15 } }]);
  });
}

module.exports = { testNavigation };
