const fs = require('node:fs');
const { writeTypedProject } = require('../cli');
const { testEditor } = require('./cases');
const { CAPABILITIES, LspClient } = require('./lsp');
const { macros, writeStore } = require('./store');

/** What `destructure lsp` must do. `typescript` gives the folder of a TypeScript 7. */
function testLsp(typescript) {
  testEditor(LspClient, typescript);

  async function using(dir, capabilities, work) {
    const editor = await new LspClient(dir).start(capabilities);
    try {
      await work(editor);
    } finally {
      await editor.close();
    }
  }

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

  test('references reach the macro files of a project that is not yet loaded', () => {
    const config = (references) =>
      JSON.stringify({
        compilerOptions: { composite: true, module: 'esnext', moduleResolution: 'bundler', types: [] },
        references,
      });
    const files = {
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./app" }, { "path": "./kit" }] }',
      'kit/tsconfig.json': config([]),
      'kit/a b é.ts': 'export const depth = 1;',
      'app/tsconfig.json': config([{ path: '../kit' }]),
      'app/main.ts': Buffer.from(
        `\uFEFF${macros('useAll')}\r\nuseAll('../kit/a b é');\r\nexport const top = depth;\r\n`,
      ),
    };
    return using(writeTypedProject(files, {}, typescript()), CAPABILITIES, async (editor) => {
      expect(await editor.referencesAt('kit/a b é.ts', 'depth')).toContain('app/main.ts:3 depth');
    });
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
