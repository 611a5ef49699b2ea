const { SCRIPTS, macros } = require('../../support/editor/store');

/** A rename keeps the project's meaning, or is refused. */
function testRename({ editor, draft }) {
  test.each(["'max»-age': number", "'max-»age as"])(
    'of a quoted key, at %s, reaches its type and its list',
    async (marked) => {
      await draft("export function f(o: { 'max-age': number }) { use(o, 'max-age as age'); return age; }");
      expect((await editor.renameAt('draft.ts', marked, 'ttl'))['draft.ts']).toContain(
        "{ 'ttl': number }) { use(o, 'ttl as age')",
      );
    },
  );

  test.each([
    ['with a default', '{ gap = 1 }', "'gap'", '»gap;', "{ gap: fresh = 1 } = use(box, 'gap')"],
    ['under another name', '{ gap: wide }', "'gap'", '»wide;', "{ gap: fresh } = use(box, 'gap')"],
    ['under a quoted key', "{ 'gap': wide }", "'gap'", '»wide;', "{ 'gap': fresh } = use(box, 'gap')"],
    ['in a nested pattern', '{ size: { wide } }', "'size'", '»wide;', "{ size: { wide: fresh } } = use(box, 'size')"],
  ])('of a variable of the declared form %s leaves the call alone', async (_, pattern, list, marked, expected) => {
    const last = `export const top = ${marked}`;
    await draft(
      'const box = { gap: 1, size: { wide: 2 } };',
      `const ${pattern} = use(box, ${list});`,
      last.replace('»', ''),
    );
    expect((await editor.renameAt('draft.ts', last, 'fresh'))['draft.ts']).toContain(expected);
    expect(await editor.errors('draft.ts')).toEqual([]);
  });

  test.each([
    ['a variable', 'const »box = { gap: 1, size: 2 };\nexport const map = mapOf(box);'],
    [
      'a namespace',
      "import * as »box from './lib/inch';\nexport function f() { use(box, 'unit'); return [unit, mapOf(box)]; }",
    ],
  ])('of %s reaches the calls that read it more than once', async (_, code) => {
    await draft(macros('mapOf'), code.replace('»', ''));
    expect((await editor.renameAt('draft.ts', code, 'fresh'))['draft.ts']).toContain(
      code.replaceAll(/»?box/g, 'fresh'),
    );
  });

  test('of an export passes through an `export *` beside `exportAll`', async () => {
    // The clash over `unit` makes the macro write the `export *` out as a list.
    await editor.edit(
      'lib/index.ts',
      "exportAll('./shop', omit('./inch', 'unit'), ",
      "export type unit = string;\nexport * from './shop';\nexportAll('./inch', ",
    );
    expect((await editor.renameAt('lib/shop.ts', 'price', 'fresh'))['main.ts']).toContain('fresh(cart)');
    expect(await editor.errors('main.ts', 'plain.ts')).toEqual([]);
  });

  test.each(['{ gap: wide }', "{ 'gap': wide }", '{ gap: { toFixed: wide } }'])(
    'of a key under a declared star reaches the pattern %s',
    async (pattern) => {
      await draft('const box = { gap: 1 };', `export const ${pattern} = useAll(box);`);
      expect((await editor.renameAt('draft.ts', 'gap: 1', 'fresh'))['draft.ts']).toContain(
        `{ fresh: 1 };\nexport const ${pattern.replace('gap', 'fresh')} = useAll(box);`,
      );
    },
  );

  test.each([
    [
      'an export that is starred and passed on',
      ['lib/shop.ts', 'price'],
      {
        'main.ts': 'fresh(cart)',
        'plain.ts': '{ Cart, fresh, vat }',
        'script.js': 'fresh(new',
        'forms.ts': "'fresh', 'Cart'",
      },
    ],
    [
      'the same, from a use under a star',
      ['main.ts', 'price(cart)'],
      { 'lib/shop.ts': 'const fresh', 'plain.ts': 'fresh(new' },
    ],
    ['a key that a barrel exports', ['lib/index.ts', 'vat'], { 'main.ts': '* fresh)', 'plain.ts': '* fresh;' }],
    [
      'a key under a star',
      ['lib/theme.ts', 'gap'],
      { 'main.ts': '{ gap: fresh }', 'forms.ts': "pick(theme, 'fresh as gap'), omit(box, 'gap')" },
    ],
    [
      'a key that is omitted',
      ['main.ts', 'tint.repeat'],
      { 'lib/theme.ts': "fresh: 'é'", 'forms.ts': "omit(theme, 'fresh')" },
    ],
    ['an export that is omitted', ['lib/inch.ts', 'unit'], { 'lib/index.ts': "omit('./inch', 'fresh')" }],
    ['the same, from its string', ['lib/index.ts', "'un»it'"], { 'lib/inch.ts': 'const fresh' }],
    ['a key that is listed', ['lib/shop.ts', 'compact'], { 'main.ts': "'fresh as compact'" }],
    [
      'a key in the declared form',
      ['lib/shop.ts', 'size'],
      { 'main.ts': "'fresh as count'", 'forms.ts': "{ wide } = use(options, 'fresh as wide')" },
    ],
    ['a listed name', ['main.ts', 'String(»compact'], { 'main.ts': "'compact as fresh'" }],
    ['a listed name, from its string', ['main.ts', 'as c»ount'], { 'main.ts': "'size as fresh'" }],
    ['a variable of the declared form', ['forms.ts', 'wide, gap'], { 'forms.ts': '{ wide: fresh } = use' }],
    ['a source', ['main.ts', 'use(»options'], { 'main.ts': 'run(fresh: Options)' }],
  ])('of %s leaves the project sound', async (_, place, expected) => {
    const changed = await editor.renameAt(...place, 'fresh');
    for (const [name, text] of Object.entries(expected)) expect(changed[name]).toContain(text);
    expect(await editor.errors(...SCRIPTS)).toEqual([]);
  });

  test.each([
    ['a key of `any`', 'export function f(o: any) { useAll(o); return »key; }'],
    ["a library's key", 'useAll(Math);\nexport const top = »floor(1);'],
    ["a Map's key", "useAll(new Map([['depth', 1]]));\nexport const top = »depth;"],
    ['a key of `entries`', `${macros('entries')}\nuseAll(entries([['depth', 1]]));\nexport const top = »depth;`],
    [
      'an export that `__all__` lists',
      `${macros('exportAll')}\nconst kit = { __all__: ['depth', 'wide'], »depth: 1, wide: 2 };\nexportAll(kit);`,
    ],
    [
      'a key that `__all__` lists',
      "const kit = { __all__: ['depth'], »depth: 1 };\nuseAll(kit);\nexport const top = depth;",
    ],
  ])('of %s under a star is refused', async (_, code) => {
    await draft(code.replace('»', ''));
    await expect(editor.renameAt('draft.ts', code, 'fresh')).rejects.toThrow(
      /^A call takes|^Renaming '\w+' would change|^You cannot rename/,
    );
  });
}

module.exports = { testRename };
