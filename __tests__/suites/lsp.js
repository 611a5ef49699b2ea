const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { CAPABILITIES, LspClient } = require('../support/editor/lsp');
const { macros, writeStore } = require('../support/editor/store');
const { testEditor } = require('./editor');

/** What `destructure lsp` must do. `typescript` is the folder of a TypeScript 7. */
function testLsp(typescript) {
  const { editor, draft } = testEditor(LspClient, typescript);

  async function using(dir, capabilities, work) {
    const editor = await new LspClient(dir).start(capabilities);
    try {
      await work(editor);
    } finally {
      await editor.close();
    }
  }

  test('it ends when its input does', () => {
    const cwd = writeStore(typescript);
    const args = ['node_modules/destructure.macro/dist/cli/main.js', 'lsp'];
    expect(spawnSync(process.execPath, args, { cwd, stdio: 'ignore', timeout: 20_000 }).signal).toBeNull();
  });

  test('a file that is saved outside the editor reaches a glob', () =>
    using(writeStore(typescript), CAPABILITIES, async (editor) => {
      await editor.edit('forms.ts', 'closeIcon,', 'closeIcon, openIcon,');
      expect(await editor.errors('forms.ts')).toEqual(['openIcon 2304']);
      fs.writeFileSync(editor.pathOf('lib/icons/open.ts'), "export const openIcon = 'o';");
      const changes = [{ uri: editor.uriOf('lib/icons/open.ts'), type: 1 }];
      await editor.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
      expect(await editor.errors('forms.ts')).toEqual([]);
    }));

  test('a barrel that is closed unsaved goes back to what is saved', () =>
    using(writeStore(typescript), CAPABILITIES, async (editor) => {
      await editor.edit('lib/index.ts', ', extras)', ')');
      expect(await editor.errors('plain.ts')).toEqual(['vat 2305']);
      await editor.connection.sendNotification('textDocument/didClose', {
        textDocument: { uri: editor.uriOf('lib/index.ts') },
      });
      expect(await editor.errors('plain.ts')).toEqual([]);
    }));

  test("an editor that doesn't ask for diagnostics, and would count in bytes, is sent them in UTF-16", () =>
    using(writeStore(typescript), { general: { positionEncodings: ['utf-8', 'utf-16'] } }, async (editor) => {
      const nextPublished = () =>
        new Promise((resolve) =>
          editor.connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
            if (uri === editor.uriOf('main.ts')) resolve(diagnostics);
          }),
        );
      const published = nextPublished();
      await editor.edit('main.ts', 'tint.repeat', 'tint.nope');
      expect((await published).map(({ range }) => editor.label({ name: 'main.ts', range }))).toEqual([
        'main.ts:11 nope',
      ]);

      const cleared = nextPublished();
      await editor.connection.sendNotification('textDocument/didClose', {
        textDocument: { uri: editor.uriOf('main.ts') },
      });
      expect(await cleared).toEqual([]);
    }));

  test.each([
    ['a star', "useAll('./lib/inch');\nexport const sum = inches;"],
    [
      'a call beside an import',
      "import { unit } from './lib/inch';\nuse('./lib/inch', 'inches');\nexport const sum = unit + inches;",
    ],
  ])('organizing imports writes nothing that %s generated', async (_, code) => {
    await draft(code);
    expect(await editor.organizeImports('draft.ts')).toEqual([]);
  });

  test.each([
    ["an outer star's name", 'useAll({ edge: 5 });\nexport function f() { useAll(theme); return edge; }', 'edge'],
    ['a global', 'export function f() { useAll(theme); return screen; }', 'screen'],
    ["the name of the file's own export", `${macros('exportAll')}\nexportAll(theme);\nexport const edge = 1;`, 'edge'],
  ])('a rename that would take %s is refused', async (_, code, newName) => {
    await draft("import { theme } from '@/theme';", code);
    await expect(editor.renameAt('lib/theme.ts', 'radius', newName)).rejects.toThrow(
      'would change what a call in draft.ts binds',
    );
  });

  test("the outline and the folds are of the user's text", () =>
    using(writeStore(typescript), CAPABILITIES, async (editor) => {
      await editor.type('main.ts');
      const symbols = await editor.ask('documentSymbol', 'main.ts');
      expect(symbols.find(({ name }) => name === 'row').location).toMatchObject({
        uri: editor.uriOf('main.ts'),
        range: { start: { line: 13 } },
      });
      expect(await editor.ask('foldingRange', 'main.ts')).toContainEqual(expect.objectContaining({ startLine: 13 }));
    }));

  test('an editor that takes no links is given the location of a definition', () =>
    using(writeStore(typescript), { textDocument: { diagnostic: {} } }, async (editor) => {
      expect(await editor.definitionsAt('main.ts', 'tint.repeat')).toEqual(['lib/theme.ts:1 tint']);
    }));

  test('references leave out the declaration when the editor asks for that', async () => {
    const position = await editor.positionOf('lib/shop.ts', 'compact');
    const found = await editor.ask('references', 'lib/shop.ts', { position, context: { includeDeclaration: false } });
    expect(found.map(editor.spanOf).map(editor.label).sort()).toEqual(['main.ts:11 compact', 'main.ts:7 compact']);
  });

  test('the references of a default export with no name include the call that lists it', async () => {
    await editor.edit('lib/inch.ts', 'export const inches', 'export default 1;\nexport const inches');
    await draft("use('./lib/inch', 'default as one');", 'export const top = one;');
    expect(await editor.referencesAt('draft.ts', "'def»ault")).toContain('draft.ts:2 default');
  });

  test('the colours of a range are of that range alone', async () => {
    await draft('useAll({ gap: 8 });', 'export const copy =', '  gap;', 'export const other = 1;');
    const range = { start: { line: 3, character: 0 }, end: { line: 3, character: 6 } };
    const { data } = await editor.ask('semanticTokens/range', 'draft.ts', { range });
    expect([data.length, ...data.slice(0, 3)]).toEqual([5, 3, 2, 'gap'.length]);
  });

  test("a star's completion needs no resolving", async () => {
    const { items } = await editor.ask('completion', 'main.ts', {
      position: await editor.positionOf('main.ts', 'style.gap + »'),
    });
    const item = items.find(({ label }) => label === 'radius');
    expect(await editor.connection.sendRequest('completionItem/resolve', item)).toEqual(item);
  });

  test("the macro's own error has no fix", async () => {
    await draft("use('./lib/inch', 'feet');");
    expect(await editor.fixesFor('draft.ts', "'feet'")).toEqual([]);
  });

  test('a space has no references or highlights, and nothing to rename', async () => {
    await draft('useAll({});', 'export const sum = 1  +  2;');
    const position = await editor.positionOf('draft.ts', '+ » 2');
    expect([await editor.references('draft.ts', position), await editor.highlights('draft.ts', position)]).toEqual([
      [],
      [],
    ]);
    expect(await editor.definitions('draft.ts', position)).toEqual([]);
    expect(await editor.ask('rename', 'draft.ts', { position, newName: 'fresh' })).toBeNull();
  });

  test("a code lens stands at the user's text", async () => {
    await draft("useAll('./lib/inch', './lib/theme');", 'export function f() { return [inches, theme]; }', 'f();');
    const lens = (await editor.ask('codeLens', 'draft.ts')).find(({ range }) => range.start.line === 2);
    expect(editor.label({ name: 'draft.ts', ...lens })).toMatch(/^draft.ts:3 f\b/);
    expect(await editor.connection.sendRequest('codeLens/resolve', lens)).toMatchObject({
      range: { start: lens.range.start },
      command: { title: '1 reference' },
    });
  });

  test('a notification with a malformed URI stops nothing', async () => {
    await editor.connection.sendNotification('textDocument/didClose', { textDocument: { uri: 'file:///a%2Fb.ts' } });
    expect(await editor.errors('main.ts')).toEqual([]);
  });

  test('a .tsx file is formatted as JSX', async () => {
    await editor.type('row.tsx', `${macros('useAll')}\nuseAll({ gap: 1 });\nexport const row = <p   id={gap} />;`);
    expect((await editor.apply(await editor.format('row.tsx')))['row.tsx']).toContain('<p id={gap} />');
  });

  test('a document that is not yet a file is served, and can be closed', async () => {
    const { connection } = editor;
    const textDocument = { uri: 'untitled:Untitled-1' };
    await connection.sendNotification('textDocument/didOpen', {
      textDocument: { ...textDocument, languageId: 'typescript', version: 1, text: 'const gap = 1;' },
    });
    const hover = () =>
      connection.sendRequest('textDocument/hover', { textDocument, position: { line: 0, character: 7 } });
    expect((await hover()).contents.value).toContain('const gap: 1');
    await connection.sendNotification('textDocument/didClose', { textDocument });
    expect(await editor.errors('main.ts')).toEqual([]);
  });

  test('a rename that would move a file is refused', () => {
    const workspaceEdit = { documentChanges: true, resourceOperations: ['rename'] };
    return using(writeStore(typescript), { ...CAPABILITIES, workspace: { workspaceEdit } }, async (editor) => {
      await expect(editor.renameAt('forms.ts', "from './lib/th»eme", 'style')).rejects.toThrow('move it in the editor');
    });
  });

  test('a macro file that is deleted is forgotten', () =>
    using(writeStore(typescript), CAPABILITIES, async (editor) => {
      expect(await editor.errors('plain.ts')).toEqual([]);
      fs.rmSync(editor.pathOf('lib/index.ts'));
      const changes = [{ uri: editor.uriOf('lib/index.ts'), type: 3 }];
      await editor.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
      expect(await editor.errors('plain.ts')).toEqual(["'@/index' 2307"]);
    }));
}

module.exports = { testLsp };
