const { SCRIPTS } = require('../../support/editor/store');

/** Moving files, formatting and organizing imports. */
function testEdits({ editor, draft }) {
  const linesAfter = async (from, to) => {
    await editor.type('main.ts');
    const before = SCRIPTS.flatMap((name) => editor.textOf(name).split('\n'));
    const changed = await editor.apply(await editor.move(from, to));
    return Object.values(changed)
      .flatMap((text) =>
        text
          .split('\n')
          .filter((line) => !before.includes(line))
          .map((line) => line.trim()),
      )
      .sort();
  };

  test('moving a module updates the specifiers in calls', async () => {
    expect(await linesAfter('lib/inch.ts', 'lib/units/feet.ts')).toEqual([
      "exportAll('./shop', omit('./units/feet', 'unit'), extras);",
      expect.stringContaining("keysOf('./lib/units/feet')"),
      "use('./lib/units/feet', 'inches');",
    ]);
  });

  test('moving a macro file updates its own specifiers and globs', async () => {
    expect(await linesAfter('forms.ts', 'pages/forms.ts')).toEqual(
      expect.arrayContaining(["use('../lib/shop', 'price', 'Cart');", "useAll('../lib/icons/*.ts');"]),
    );
  });

  test('moving a folder updates a glob over it', async () => {
    expect(await linesAfter('lib/icons', 'art')).toEqual(["useAll('./art/*.ts');"]);
  });

  test('moving an excluded file updates the exclusion', async () => {
    await editor.edit('forms.ts', "'./lib/icons/*.ts'", "'./lib/*/*.ts', '!./lib/icons/close.ts'");
    expect(await linesAfter('lib/icons/close.ts', 'lib/icons/shut.ts')).toEqual([
      "useAll('./lib/*/*.ts', '!./lib/icons/shut.ts');",
    ]);
  });

  test("formatting is of the user's text", async () => {
    await draft("export function f(o: { a: 1 }) {\nuse( o,'a' );\nreturn a;\n}");
    expect((await editor.apply(await editor.format('draft.ts')))['draft.ts']).toContain(
      "\n    use(o, 'a');\n    return a;\n",
    );
  });

  test("organizing imports keeps the macro's and its sources'", async () => {
    await draft(
      "import { theme, useRow } from '@/theme';",
      "export function f() { use(theme, 'gap'); useAll({}); return gap; }",
    );
    const { 'draft.ts': text } = await editor.apply(await editor.organizeImports('draft.ts'));
    expect(text).toMatch(
      /^import { theme } from '@\/theme';\nimport { use, useAll } from 'destructure.macro';\nexport f/,
    );
  });
}

module.exports = { testEdits };
