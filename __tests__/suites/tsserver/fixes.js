const body = (code) =>
  `export function f(o: { a: 1; b: 2; c: 3 }, load: () => { a: 1 }) {\n  void [o, load];\n  ${code}\n}`;

/** Removing what is unused, and fixing a whole file at once. */
function testFixes({ editor, draft }) {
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
    expect(await editor.fix('draft.ts', unused, /^Remove unused/)).toContain(body(after));
    expect(await editor.errors('draft.ts')).toEqual([]);
  });

  test('an unused variable of the declared form leaves its pattern', async () => {
    await draft(body('const { a, b } = useAll(o);\n  return b;'));
    expect(await editor.fix('draft.ts', 'a', /^Remove unused/)).toContain(
      body('const { b } = useAll(o);\n  return b;'),
    );
  });

  test('nothing is removed from the import that the declared form becomes', async () => {
    await draft("const { unit, inches } = use('./lib/inch', 'unit', 'inches');", 'export const top = unit;');
    expect(await editor.fixesFor('draft.ts', 'inches')).toEqual([]);
    expect(await editor.fixAll('draft.ts', 'unusedIdentifier_deleteImports')).toEqual([]);
  });

  test('a fix that is asked for in a call with no such error is empty', async () => {
    const [start, end] = [
      await editor.positionOf('main.ts', 'size as'),
      await editor.positionOf('main.ts', ' as count'),
    ];
    expect(await editor.fixes('main.ts', { range: { start, end }, code: 2304 })).toEqual([]);
  });

  test('removing all that is unused keeps the rest', async () => {
    await draft(
      "use('./lib/inch', 'unit', 'inches');",
      "function idle() { use({ a: 1 }, 'a'); return a; }",
      body("use(o, 'a', 'b', 'c');\n  return b + inches;"),
    );
    for (const fixId of ['unusedIdentifier_delete', 'unusedIdentifier_deleteImports'])
      await editor.apply(await editor.fixAll('draft.ts', fixId));
    expect(editor.textOf('draft.ts')).toBe(
      `import { use, useAll } from 'destructure.macro';\nuse('./lib/inch', 'inches');\n${body("use(o, 'b');\n  return b + inches;")}`,
    );
  });

  test('adding all missing imports leaves the bound names alone', async () => {
    await draft(
      "import { useRow } from '@/theme';",
      'useAll({ inches: 1 }, useRow());',
      'export const sum = inches + title + closeIcon;',
    );
    const { 'draft.ts': text } = await editor.apply(await editor.fixAll('draft.ts', 'fixMissingImport'));
    expect(text.match(/import {.*}/g).sort()).toEqual([
      'import { closeIcon }',
      'import { use, useAll }',
      'import { useRow }',
    ]);
  });
}

module.exports = { testFixes };
