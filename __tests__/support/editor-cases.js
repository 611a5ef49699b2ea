const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const readline = require('node:readline');
const { SHOP, writeTypedProject } = require('./cli');

/** Drives a real tsserver. A place is a file, a text in it, and optionally an offset into that text. */
function openEditor(dir) {
  const flags = ['--disableAutomaticTypingAcquisition', '--pluginProbeLocations', dir];
  const server = spawn(process.execPath, [path.join(dir, 'node_modules/typescript/lib/tsserver.js'), ...flags]);
  const waiting = new Map();
  const texts = new Map();
  readline.createInterface({ input: server.stdout }).on('line', (line) => {
    const message = line.startsWith('{') ? JSON.parse(line) : {};
    waiting.get(message.request_seq)?.(message);
  });

  async function request(command, args) {
    const seq = waiting.size + 1;
    server.stdin.write(`${JSON.stringify({ seq, type: 'request', command, arguments: args })}\n`);
    const { success, message, body } = await new Promise((resolve) => waiting.set(seq, resolve));
    if (!success) throw new Error(message);
    return body;
  }

  const textOf = (name) => texts.get(name) ?? fs.readFileSync(path.join(dir, name), 'utf8');
  const type = (name, fileContent = textOf(name)) => {
    texts.set(name, fileContent);
    return request('updateOpen', { openFiles: [{ file: path.join(dir, name), fileContent }] });
  };
  return {
    type,
    textOf,
    ask: (command, name, args) => request(command, args(path.join(dir, name))),
    close: () => server.kill(),
    reset: () =>
      Promise.all([...texts.keys()].map((name) => type(name, fs.readFileSync(path.join(dir, name), 'utf8')))),
    errors: async (name) =>
      (await request('semanticDiagnosticsSync', { file: path.join(dir, name) })).map(
        ({ start, code }) => `${start.line}:${start.offset} ${code}`,
      ),
    at(command, name, text, shift = 0) {
      expect(textOf(name)).toContain(text);
      const lines = textOf(name)
        .slice(0, textOf(name).indexOf(text) + shift)
        .split('\n');
      return request(command, { file: path.join(dir, name), line: lines.length, offset: lines.at(-1).length + 1 });
    },
    /** The file, the line and the text of a span. */
    show({ file, start, end }) {
      const name = path.basename(file);
      const line = textOf(name).split('\n')[start.line - 1];
      return `${name}:${start.line} ${line.slice(start.offset - 1, end.offset - 1)}`;
    },
  };
}

/** What the plugin must do under TypeScript 5 and 6. `typescript` gives the folder of one. */
function testEditor(typescript) {
  let editor;
  beforeAll(async () => {
    const files = { ...SHOP, 'plain.js': "// @ts-check\nuseAll('./shop.js');\nexport const cost = price(new Cart());" };
    editor = openEditor(
      writeTypedProject(
        files,
        { allowJs: true, noEmit: true, plugins: [{ name: 'destructure.macro/typescript' }] },
        typescript(),
      ),
    );
    for (const name of Object.keys(files)) await editor.type(name);
  }, 300_000);
  afterEach(() => editor.reset());
  afterAll(() => editor.close());

  const edit = (name, from, to) => editor.type(name, editor.textOf(name).replace(from, to));

  test.each(['main.ts', 'index.ts', 'local.ts', 'plain.js'])('%s has no false errors', async (name) => {
    expect(await editor.errors(name)).toEqual([]);
  });

  test('fixing all missing imports leaves the bound names alone', async () => {
    await editor.type('plain.js', 'export const gap = 1, tint = 2, spare = 3;');
    await editor.type(
      'local.ts',
      "import { useAll } from 'destructure.macro';\nuseAll({ gap: 8 });\nexport const sum = gap + spare;",
    );
    const { changes } = await editor.ask('getCombinedCodeFix', 'local.ts', (file) => ({
      scope: { type: 'file', args: { file } },
      fixId: 'fixMissingImport',
    }));
    expect(changes.flatMap(({ textChanges }) => textChanges)).toMatchObject([
      { start: { line: 2, offset: 1 }, newText: expect.stringMatching(/^import { spare } from/) },
    ]);
  });

  test('an assumed name that the type lacks is not found, and can be imported', async () => {
    await editor.type(
      'local.ts',
      "import { useAll } from 'destructure.macro';\nexport function f(o: Exclude<{ a: 1 }, 0>) { useAll(o);\nreturn [a, price]; }",
    );
    expect(await editor.errors('local.ts')).toEqual(['3:12 2304']);
    const place = { startLine: 3, startOffset: 12, endLine: 3, endOffset: 17 };
    const fixes = await editor.ask('getCodeFixes', 'local.ts', (file) => ({ file, ...place, errorCodes: [2304] }));
    expect(fixes.map(({ fixName }) => fixName)).toContain('import');
  });

  test('a warning shows as one', async () => {
    await edit('main.ts', 'const labels', 'const gap = 1;\nconst labels');
    expect(await editor.ask('semanticDiagnosticsSync', 'main.ts', (file) => ({ file }))).toMatchObject([
      { category: 'warning', code: 99002, text: expect.stringContaining('[shadowed-key]'), start: { line: 14 } },
    ]);
  });

  test('an inlay hint has the real type', async () => {
    await editor.type(
      'local.ts',
      "import { useAll } from 'destructure.macro';\nuseAll({ gap: [8] });\nexport let copy = gap;",
    );
    await editor.ask('configure', '', () => ({ preferences: { includeInlayVariableTypeHints: true } }));
    expect(
      await editor.ask('provideInlayHints', 'local.ts', (file) => ({ file, start: 0, length: 200 })),
    ).toMatchObject([{ text: ': number[]', position: { line: 3, offset: 16 } }]);
  });

  test("real errors, and the macro's, stand at the user's text", async () => {
    await edit('main.ts', 'tint.repeat(gap', 'tint.repeat(gapp');
    await edit('index.ts', "'./shop.js', extras", "'./shop.js', extras, './nowhere.js'");
    expect(await editor.errors('index.ts')).toEqual(['3:32 99001']);
    await editor.reset();
    await edit('main.ts', 'tint.repeat(gap', 'tint.repeat(typo');
    expect(await editor.errors('main.ts')).toEqual(['13:22 2304']);
  });

  test.each([
    ['main.ts', 'tint.repeat', 0, 'const tint: string'],
    ['main.ts', 'count + size', 0, 'const count: number'],
    ['main.ts', "as count'", 4, 'const count: number'],
    ['plain.js', 'price(new', 0, 'price(cart: Cart): number'],
  ])('hover in %s on %s shows the type', async (name, text, shift, shown) => {
    expect((await editor.at('quickinfo', name, text, shift)).displayString).toContain(shown);
  });

  test.each([
    ['tint.repeat', 'main.ts:4 tint'],
    ['count + size', 'shop.ts:1 size'],
    ['price(cart)', 'shop.ts:4 price'],
    ['vat) +', 'index.ts:2 vat'],
  ])('the definition of %s is its key or export', async (text, place) => {
    expect((await editor.at('definitionAndBoundSpan', 'main.ts', text)).definitions.map(editor.show)).toEqual([place]);
  });

  test("completion offers a star's names that the block doesn't use yet, in that block alone", async () => {
    await edit('main.ts', "tint: 'teal'", "tint: 'teal', radius: 2");
    const namesAt = async (text) =>
      (await editor.at('completionInfo', 'main.ts', text)).entries.map(({ name }) => name);
    expect(await namesAt('gap + count')).toEqual(expect.arrayContaining(['radius', 'gap', 'count']));
    expect(await namesAt('const labels')).not.toContain('radius');
  });

  test('references run from a key to its uses, and back', async () => {
    const referencesAt = async (...place) => (await editor.at('references', ...place)).refs.map(editor.show);
    expect(await referencesAt('shop.ts', 'price')).toEqual(
      expect.arrayContaining(['main.ts:13 price', 'plain.js:4 price']),
    );
    expect(await referencesAt('main.ts', 'count + size')).toEqual(
      expect.arrayContaining(['main.ts:8 count', 'main.ts:13 count']),
    );
  });

  test('rename is right for a source, and refused for a bound name or its key', async () => {
    const { locs } = await editor.at('rename', 'main.ts', 'theme =');
    expect(locs.flatMap(({ file, locs: spans }) => spans.map((span) => editor.show({ file, ...span })))).toEqual([
      'main.ts:4 theme',
      'main.ts:9 theme',
    ]);
    for (const place of [
      ['main.ts', 'tint.repeat'],
      ['main.ts', 'gap: 8'],
      ['shop.ts', 'price'],
    ]) {
      expect((await editor.at('rename', ...place)).info.canRename).toBe(false);
    }
  });

  test('an unsaved edit to a source module shows through a barrel', async () => {
    await edit('main.ts', 'price(cart)', 'discount * price(cart)');
    expect(await editor.errors('main.ts')).toEqual(['13:43 2304']);
    await edit('shop.ts', 'export enum', 'export const discount = 1;\nexport enum');
    expect(await editor.errors('main.ts')).toEqual([]);
  });

  test('half-typed code keeps its names, in the file and in a source', async () => {
    await edit('shop.ts', 'export enum', 'const half = ;\nexport enum');
    await edit('main.ts', 'const cart:', 'tint.;\n  const cart:');
    expect(await editor.errors('main.ts')).toEqual([]);
    expect((await editor.at('completionInfo', 'main.ts', 'tint.;', 5)).entries.map(({ name }) => name)).toContain(
      'toUpperCase',
    );
  });
}

module.exports = { testEditor };
