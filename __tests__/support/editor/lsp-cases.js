const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { testEditor } = require('./cases');
const { CAPABILITIES, LspClient } = require('./lsp');
const { writeStore } = require('./store');

/** What `destructure lsp` must do. `typescript` gives the folder of a TypeScript 7. */
function testLsp(typescript) {
  const { editor: shared, draft } = testEditor(LspClient, typescript);

  async function using(dir, capabilities, work) {
    const editor = await new LspClient(dir).start(capabilities);
    try {
      await work(editor);
    } finally {
      await editor.close();
    }
  }

  test('it ends when its input does', () => {
    const cwd = writeStore(typescript());
    const args = ['node_modules/destructure.macro/dist/cli/main.js', 'lsp'];
    expect(spawnSync(process.execPath, args, { cwd, stdio: 'ignore', timeout: 20_000 }).signal).toBeNull();
  });

  test('a file that is saved outside the editor reaches a glob', () =>
    using(writeStore(typescript()), CAPABILITIES, async (editor) => {
      await editor.edit('forms.ts', 'closeIcon,', 'closeIcon, openIcon,');
      expect(await editor.errors('forms.ts')).toEqual(['openIcon 2304']);
      fs.writeFileSync(editor.pathOf('lib/icons/open.ts'), "export const openIcon = 'o';");
      const changes = [{ uri: editor.uriOf('lib/icons/open.ts'), type: 1 }];
      await editor.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
      expect(await editor.errors('forms.ts')).toEqual([]);
    }));

  test('a barrel that is closed unsaved goes back to what is saved', () =>
    using(writeStore(typescript()), CAPABILITIES, async (editor) => {
      await editor.edit('lib/index.ts', ', extras)', ')');
      expect(await editor.errors('plain.ts')).toEqual(['vat 2305']);
      await editor.connection.sendNotification('textDocument/didClose', {
        textDocument: { uri: editor.uriOf('lib/index.ts') },
      });
      expect(await editor.errors('plain.ts')).toEqual([]);
    }));

  test("an editor that doesn't ask for diagnostics, and would count in bytes, is sent them in UTF-16", () =>
    using(writeStore(typescript()), { general: { positionEncodings: ['utf-8', 'utf-16'] } }, async (editor) => {
      const published = new Promise((resolve) =>
        editor.connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
          if (uri === editor.uriOf('main.ts')) resolve(diagnostics);
        }),
      );
      await editor.edit('main.ts', 'tint.repeat', 'tint.nope');
      expect((await published).map(({ range }) => editor.label({ name: 'main.ts', range }))).toEqual([
        'main.ts:11 nope',
      ]);
    }));

  test.each([
    ['a star', "useAll('./lib/inch');\nexport const sum = inches;"],
    [
      'a call beside an import',
      "import { unit } from './lib/inch';\nuse('./lib/inch', 'inches');\nexport const sum = unit + inches;",
    ],
  ])('organizing imports writes nothing that %s generated', async (_, code) => {
    await draft(code);
    expect(await shared().organizeImports('draft.ts')).toEqual([]);
  });

  test.each([
    ["an outer star's name", 'useAll({ edge: 5 });\nexport function f() { useAll(theme); return edge; }', 'edge'],
    ['a global', 'export function f() { useAll(theme); return screen; }', 'screen'],
  ])('a rename that would take %s is refused', async (_, code, newName) => {
    await draft("import { theme } from '@/theme';", code);
    await expect(shared().renameAt('lib/theme.ts', 'radius', newName)).rejects.toThrow(
      'would change what a call in draft.ts binds',
    );
  });

  test("the outline and the folds are of the user's text", () =>
    using(writeStore(typescript()), CAPABILITIES, async (editor) => {
      await editor.type('main.ts');
      const symbols = await editor.ask('documentSymbol', 'main.ts');
      expect(symbols.find(({ name }) => name === 'row').location).toMatchObject({
        uri: editor.uriOf('main.ts'),
        range: { start: { line: 13 } },
      });
      expect(await editor.ask('foldingRange', 'main.ts')).toContainEqual(expect.objectContaining({ startLine: 13 }));
    }));

  test('signature help and the call hierarchy see bound names', () =>
    using(writeStore(typescript()), CAPABILITIES, async (editor) => {
      const position = await editor.positionOf('main.ts', 'price(»cart');
      expect((await editor.ask('signatureHelp', 'main.ts', { position })).signatures[0].label).toBe(
        'price(cart: Cart): number',
      );
      const [item] = await editor.ask('prepareCallHierarchy', 'main.ts', {
        position: await editor.positionOf('main.ts', 'run('),
      });
      const calls = await editor.connection.sendRequest('callHierarchy/outgoingCalls', { item });
      const { fromRanges } = calls.find(({ to }) => to.name === 'price');
      expect(fromRanges.map((range) => editor.label({ name: 'main.ts', range }))).toEqual(['main.ts:11 price']);
    }));
}

module.exports = { testLsp };
