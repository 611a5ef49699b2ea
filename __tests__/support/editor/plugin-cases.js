const { testEditor } = require('./cases');
const { SCRIPTS } = require('./store');
const { TsServer } = require('./tsserver');

/** What the plugin must do under TypeScript 5 and 6, which have fixes and refactorings that 7 lacks. */
function testPlugin(typescript) {
  const { editor, draft } = testEditor(TsServer, typescript);
  const body = (code) =>
    `export function f(o: { a: 1; b: 2; c: 3 }, load: () => { a: 1 }) {\n  void [o, load];\n  ${code}\n}`;

  test.each([
    ['the first name', "use(o, 'a', 'b');\n  return b;", 'a', "use(o, 'b');\n  return b;"],
    ['the last name', "use(o, 'a', 'b as z');\n  return a;", 'z', "use(o, 'a');\n  return a;"],
    [
      'a name on its own line',
      "use(\n    o,\n    'a', // kept\n    'b',\n    'c',\n  );\n  return a + c;",
      'b',
      "use(\n    o,\n    'a', // kept\n    'c',\n  );\n  return a + c;",
    ],
    ['the only name', "use(o, 'a');\n  return 1;", 'a', 'return 1;'],
    ['the only name beside a comment', "use(o /* kept */, 'a');\n  return 1;", 'a', '/* kept */\n  \n  return 1;'],
    ['every name', "use(o, 'a', 'b');\n  return 1;", "'a', 'b'", 'return 1;'],
    [
      'the only name of a source with effects',
      "use({ ...load() }, 'a');\n  return 1;",
      'a',
      'void ({ ...load() });\n  return 1;',
    ],
  ])('removing %s as unused takes nothing else', async (_, before, unused, after) => {
    await draft(body(before));
    expect(await editor().fix('draft.ts', unused, /^Remove unused/)).toContain(body(after));
    expect(await editor().errors('draft.ts')).toEqual([]);
  });

  test('removing all that is unused keeps the rest', async () => {
    await draft(
      "use('./lib/inch', 'unit', 'inches');",
      "function idle() { use({ a: 1 }, 'a'); return a; }",
      body("use(o, 'a', 'b', 'c');\n  return b + inches;"),
    );
    for (const fixId of ['unusedIdentifier_delete', 'unusedIdentifier_deleteImports'])
      await editor().apply(await editor().fixAll('draft.ts', fixId));
    expect(editor().textOf('draft.ts')).toBe(
      `import { use, useAll } from 'destructure.macro';\nuse('./lib/inch', 'inches');\n${body("use(o, 'b');\n  return b + inches;")}`,
    );
  });

  test('adding all missing imports leaves the bound names alone', async () => {
    await draft(
      "import { useRow } from '@/theme';",
      'useAll({ inches: 1 }, useRow());',
      'export const sum = inches + title + closeIcon;',
    );
    const { 'draft.ts': text } = await editor().apply(await editor().fixAll('draft.ts', 'fixMissingImport'));
    expect(text.match(/import {.*}/g).sort()).toEqual([
      'import { closeIcon }',
      'import { use, useAll }',
      'import { useRow }',
    ]);
  });

  test('an extracted function is given the bound names that it reads', async () => {
    const offered = await editor().refactorings('main.ts', 'style.gap + count + price(cart) * vat');
    const { changed, renameAt } = await offered
      .find(({ title }) => title === 'Extract to function in module scope')
      .run();
    expect(changed['main.ts']).toMatch(/function newFunction\(style: .*, count: number, cart: Cart\)/);
    expect(renameAt).toEqual(await editor().positionOf('main.ts', 'repeat(»newFunction'));
    expect(await editor().errors('main.ts')).toEqual([]);
  });

  test.each([
    [
      'Inline variable',
      'twice',
      'useAll({ gap: 100 });\nconst twice = gap * 2;\nexport function f() { BODY return twice; }',
      'useAll({ gap: 1 });',
    ],
    [
      'Move to a new file',
      'function f',
      'export const o = { a: 1 };\nexport function f() { BODY return 1; }',
      "use(o, 'a');",
    ],
  ])('"%s" is offered only where it leaves the calls meaning the same', async (title, text, code, call) => {
    const isOffered = async (inside) => {
      await draft(code.replace('BODY', inside));
      return (await editor().refactorings('draft.ts', text)).some((refactoring) => refactoring.title === title);
    };
    expect([await isOffered(''), await isOffered(call)]).toEqual([true, false]);
  });

  test('code that moves to a new file imports the names that a star gave it', async () => {
    await draft("useAll('./lib/inch');", 'export const one = inches;', 'export function two() { return inches; }');
    const offered = await editor().refactorings('draft.ts', 'function two');
    const { changed } = await offered.find(({ title }) => title === 'Move to a new file').run();
    expect(changed['two.ts']).toMatch(/^import { inches } from '.*inch';\s+export function two/);
  });

  test('nothing is offered that would rewrite a call', async () => {
    expect(await editor().refactorings('main.ts', 'useAll(theme);\n  const cart: Cart = new Cart();')).toEqual([]);
    await draft(
      "const f = (o: { a: 1 }) => { use(o, 'a'); return a; };",
      'export const g = (p: { a: 1 }) => { return f(p); };',
    );
    const titlesAt = async (text) => (await editor().refactorings('draft.ts', text)).map(({ title }) => title);
    expect(await titlesAt('(p: { a: 1 }) =>')).toContain('Convert to named function');
    expect(await titlesAt('(o: { a: 1 }) =>')).not.toContain('Convert to named function');
  });

  test.each([
    ['lib/shop.ts', 'compact', "'size as count', 'fresh'"],
    ['main.ts', 'String(»compact', "'size as count', 'fresh'"],
    ['plain.ts', 'price(new', 'fresh(cart)'],
    ['plain.ts', '* »vat', '* fresh)'],
  ])('an editor that renames both halves of a shorthand does so from %s at %s', async (name, marked, text) => {
    expect((await editor().renameAt(name, marked, 'fresh', false))['main.ts']).toContain(text);
    expect(await editor().errors(...SCRIPTS)).toEqual([]);
  });
}

module.exports = { testPlugin };
