const fs = require('node:fs');

const BEYOND_REPAIR = 'const = = ;\n'.repeat(9);

/** What is reported, and where. */
function testDiagnostics({ editor, draft }) {
  test("real errors, and the macro's, stand at the user's text", async () => {
    await editor.edit('main.ts', 'style.gap + count', 'style.gap + count.length');
    await editor.edit('forms.ts', "'inches')", "'inches', 'feet')");
    expect(await editor.errors('main.ts', 'forms.ts')).toEqual(['length 2339', "'feet' 99001"]);
  });

  test('an unsaved edit to a source shows through a barrel', async () => {
    await editor.edit('plain.ts', 'price, vat', 'price, rebate, vat');
    await editor.edit('plain.ts', '* vat', '* vat * rebate');
    await editor.edit('main.ts', '* vat', '* vat * rebate');
    expect(await editor.errors('main.ts', 'plain.ts')).toEqual(['rebate 2304', 'rebate 2305']);
    await editor.edit('lib/shop.ts', 'export class', 'export const rebate = 1;\nexport class');
    expect(await editor.errors('main.ts', 'plain.ts')).toEqual([]);
  });

  test('half-typed code keeps its names, in the file and in a source', async () => {
    await editor.edit('lib/shop.ts', 'export class', 'const half = ;\nexport class');
    await editor.edit('main.ts', 'const style', 'tint.;\n  const style');
    expect((await editor.errors('main.ts')).filter((error) => !error.endsWith(' 1003'))).toEqual([]);
    expect(await editor.namesAt('main.ts', 'tint.»;')).toContain('toUpperCase');
  });

  test.each([
    ['a block that is still open', 'export function f() {\n  useAll({ gap: 1 });\n  return gap;'],
    ['a last line that makes no sense', 'useAll({ gap: 1 });\nexport const wide = [gap ? ? ? ? ? ?'],
    ['too much to repair', `useAll({ gap: 1 });\n${BEYOND_REPAIR}export const wide = gap;`],
  ])('a file with %s has no missing names', async (_, code) => {
    await draft(code);
    expect((await editor.errors('draft.ts')).filter((error) => / (2304|2552|99001)$/.test(error))).toEqual([]);
  });

  test('a file with four half-typed lines still has its real errors', async () => {
    await draft('useAll({ gap: 1 });', 'void (;\nvoid 0;\n'.repeat(4), 'export const wide = gap + missing;');
    expect(await editor.errors('draft.ts')).toContain('missing 2304');
    expect(await editor.errors('draft.ts')).not.toContain('gap 2304');
  });

  test('a source that is beyond repair is reported at its call, and not at each name', async () => {
    await editor.edit('lib/inch.ts', 'export const inches', `${BEYOND_REPAIR}export const inches`);
    await draft("useAll('./lib/inch');", 'export const foot = inches;');
    expect(await editor.errors('draft.ts')).toEqual(["'./lib/inch' 99001"]);
  });

  test.each([
    [
      'a failed star hides no missing name outside its block',
      "export function f() { useAll('./nowhere'); return inside; }\nexport const top = outside;",
      ["'./nowhere' 99001", 'outside 2304'],
    ],
    [
      'a failed star at the top level hides every missing name',
      "export const f = () => before;\nuseAll('./nowhere');\nexport const top = after",
      ["'./nowhere' 99001"],
    ],
    [
      'a name that is ambiguous in one block is still missing outside it',
      "export function f() { useAll('./lib/inch', './lib/shop'); return unit; }\nexport const top = unit;",
      ['unit 99001', 'unit 2304'],
    ],
  ])('%s', async (_, code, errors) => {
    await draft(code);
    expect(await editor.errors('draft.ts')).toEqual(errors);
  });

  test('a module that is created on disk is found', async () => {
    await draft("useAll('./lib/later');", 'export const top = soon;');
    expect(await editor.errors('draft.ts')).toEqual(["'./lib/later' 99001"]);
    fs.writeFileSync(editor.pathOf('lib/later.ts'), 'export const soon = 1;');
    try {
      await editor.edit('draft.ts', 'top', 'first');
      await editor.type('lib/later.ts');
      expect(await editor.errors('draft.ts')).toEqual([]);
    } finally {
      fs.rmSync(editor.pathOf('lib/later.ts'));
    }
  });

  test('a name that the type lacked is bound once the type has it', async () => {
    await editor.edit('main.ts', 'return title', 'return title + caption');
    expect(await editor.errors('main.ts')).toEqual(['caption 2304']);
    await editor.edit('plain.ts', '* vat', '* vat * 2');
    expect(await editor.errors('main.ts')).toEqual(['caption 2304']);
    await editor.edit('lib/theme.ts', 'title: string', 'title: string; caption: string');
    expect(await editor.errors('main.ts')).toEqual([]);
  });

  test.each([
    ['an import', 'title + theme.gap', ['theme 99002'], '[shadowed-key]'],
    ['a global', 'title + String(crypto)', ['crypto 99002'], '[doubtful-name]'],
    ["the project's global", 'title + BUILD', ['BUILD 99002', 'BUILD 2304'], '[doubtful-name]'],
  ])('a name that is both %s and, it may be, a key is reported', async (_, code, errors, message) => {
    await editor.edit('main.ts', 'return title', `return ${code}`);
    expect(await editor.errors('main.ts')).toEqual(errors);
    expect((await editor.reports('main.ts'))[0].message).toContain(message);
  });
}

module.exports = { testDiagnostics };
