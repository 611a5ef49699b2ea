const { SCRIPTS } = require('../../support/editor/store');

/** Requests and preferences that only tsserver has. */
function testRequests({ editor, draft }) {
  test("the first pass over a long file's visible lines shows no error of the unexpanded text", async () => {
    await draft('useAll({ gap: 1 });', 'export const wide = gap;', 'void 0;\n'.repeat(500));
    const ranges = [{ startLine: 1, startOffset: 1, endLine: 4, endOffset: 1 }];
    editor.events.length = 0;
    await editor.request('geterr', { delay: 0, files: [{ file: editor.pathOf('draft.ts'), ranges }] });
    const passes = editor.events.filter(({ event }) => /semanticDiag/i.test(event));
    expect(passes).toMatchObject([{ event: 'semanticDiag', body: { diagnostics: [] } }]);
  });

  test("a key between a call's quotes can be asked for its details", async () => {
    await draft("use({ wide: 1 }, 'wide');");
    const position = await editor.positionOf('draft.ts', "'wi»de'");
    await expect(
      editor.at('completionEntryDetails', 'draft.ts', position, { entryNames: ['wide'] }),
    ).resolves.toMatchObject([{ name: 'wide' }]);
  });

  test('pasting adds imports, but not to a file that uses the macro', async () => {
    const pasted = async (name) => {
      const at = { line: editor.textOf(name).split('\n').length, offset: 1 };
      await editor.type(name);
      const { edits } = await editor.request('getPasteEdits', {
        file: editor.pathOf(name),
        pastedText: ['void inches;'],
        pasteLocations: [{ start: at, end: at }],
      });
      return editor
        .editsOf(edits)
        .map(({ newText }) => newText)
        .join('');
    };
    expect(await pasted('plain.ts')).toContain('import { inches }');
    expect(await pasted('main.ts')).toBe('');
  });

  test("a file's references include each call that names it, once", async () => {
    await editor.type('lib/inch.ts');
    const { refs } = await editor.request('fileReferences', { file: editor.pathOf('lib/inch.ts') });
    const lines = refs.map(({ file, start }) => `${editor.nameOf(file)}:${start.line}`);
    expect(lines.sort()).toEqual(['forms.ts:11', 'forms.ts:16', 'lib/index.ts:3']);
  });

  test('related information points into a file without the macro', async () => {
    await draft("useAll('./lib/shop');", 'price();');
    expect(await editor.relatedIn('draft.ts')).toEqual(['lib/shop.ts:3 cart: Cart']);
  });

  test.each([
    ['lib/shop.ts', 'compact', "'size as count', 'fresh'"],
    ['main.ts', 'String(»compact', "'size as count', 'fresh'"],
    ['plain.ts', 'price(new', 'fresh(cart)'],
    ['plain.ts', '* »vat', '* fresh)'],
  ])('an editor that renames both halves of a shorthand does so from %s at %s', async (name, marked, text) => {
    expect((await editor.renameAt(name, marked, 'fresh', false))['main.ts']).toContain(text);
    expect(await editor.errors(...SCRIPTS)).toEqual([]);
  });

  test("an editor with no preference is given half of a shorthand when the key is a library's", async () => {
    await draft("use(Math, 'floor');", 'export const low = floor(1);');
    expect((await editor.renameAt('draft.ts', 'floor(1)', 'down', null))['draft.ts']).toContain("'floor as down'");
  });
}

module.exports = { testRequests };
