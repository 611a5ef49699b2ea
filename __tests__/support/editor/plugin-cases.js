const path = require('node:path');
const { writeTypedProject } = require('../cli');
const { testEditor } = require('./cases');
const { SCRIPTS, macros } = require('./store');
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

  test('an unused variable of the declared form leaves its pattern', async () => {
    await draft(body('const { a, b } = useAll(o);\n  return b;'));
    expect(await editor().fix('draft.ts', 'a', /^Remove unused/)).toContain(
      body('const { b } = useAll(o);\n  return b;'),
    );
  });

  test('nothing is removed from the import that the declared form becomes', async () => {
    await draft("const { unit, inches } = use('./lib/inch', 'unit', 'inches');", 'export const top = unit;');
    expect(await editor().fixesFor('draft.ts', 'inches')).toEqual([]);
    expect(await editor().fixAll('draft.ts', 'unusedIdentifier_deleteImports')).toEqual([]);
  });

  test('a fix that is asked for in a call with no such error is empty', async () => {
    const [start, end] = [
      await editor().positionOf('main.ts', 'size as'),
      await editor().positionOf('main.ts', ' as count'),
    ];
    expect(await editor().fixes('main.ts', { range: { start, end }, code: 2304 })).toEqual([]);
  });

  test("the first pass over a long file's visible lines shows no error of the unexpanded text", async () => {
    await draft('useAll({ gap: 1 });', 'export const wide = gap;', 'void 0;\n'.repeat(500));
    const ranges = [{ startLine: 1, startOffset: 1, endLine: 4, endOffset: 1 }];
    editor().events.length = 0;
    await editor().request('geterr', { delay: 0, files: [{ file: editor().pathOf('draft.ts'), ranges }] });
    const passes = editor().events.filter(({ event }) => /semanticDiag/i.test(event));
    expect(passes).toMatchObject([{ event: 'semanticDiag', body: { diagnostics: [] } }]);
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

  test('"Move to file", which first asks for the file, is offered and moves the code', async () => {
    await draft("useAll('./lib/inch');", 'export const one = inches;', 'export function two() { return inches; }');
    const position = await editor().positionOf('draft.ts', 'function two');
    const offered = await editor().at('getApplicableRefactors', 'draft.ts', position, {
      includeInteractiveActions: true,
    });
    expect(offered.map(({ name }) => name)).toContain('Move to file');

    const { edits } = await editor().at('getEditsForRefactor', 'draft.ts', position, {
      refactor: 'Move to file',
      action: 'Move to file',
      interactiveRefactorArguments: { targetFile: editor().pathOf('plain.ts') },
    });
    expect((await editor().apply(editor().editsOf(edits)))['plain.ts']).toContain('export function two()');
    expect(await editor().errors('draft.ts', 'plain.ts')).toEqual([]);
  });

  test('refactorings are offered at a cursor, and in a file without the macro', async () => {
    const titlesAt = async (name, marked) =>
      (
        await editor().at('getApplicableRefactors', name, await editor().positionOf(name, marked), {
          triggerReason: 'invoked',
        })
      )
        .flatMap(({ actions }) => actions)
        .map(({ description }) => description);
    expect(await titlesAt('plain.ts', 'const »due')).toContain('Move to a new file');
    await draft('useAll({ gap: 1 });', 'export function f() { return gap; }');
    expect(await titlesAt('draft.ts', 'function »f')).toContain('Move to a new file');
  });

  test("a key between a call's quotes can be asked for its details", async () => {
    await draft("use({ wide: 1 }, 'wide');");
    const position = await editor().positionOf('draft.ts', "'wi»de'");
    await expect(
      editor().at('completionEntryDetails', 'draft.ts', position, { entryNames: ['wide'] }),
    ).resolves.toMatchObject([{ name: 'wide' }]);
  });

  test('pasting adds imports, but not to a file that uses the macro', async () => {
    const pasted = async (name) => {
      const at = { line: editor().textOf(name).split('\n').length, offset: 1 };
      await editor().type(name);
      const { edits } = await editor().request('getPasteEdits', {
        file: editor().pathOf(name),
        pastedText: ['void inches;'],
        pasteLocations: [{ start: at, end: at }],
      });
      return editor()
        .editsOf(edits)
        .map(({ newText }) => newText)
        .join('');
    };
    expect(await pasted('plain.ts')).toContain('import { inches }');
    expect(await pasted('main.ts')).toBe('');
  });

  test("a file's references include each call that names it, once", async () => {
    await editor().type('lib/inch.ts');
    const { refs } = await editor().request('fileReferences', { file: editor().pathOf('lib/inch.ts') });
    const lines = refs.map(({ file, start }) => `${editor().nameOf(file)}:${start.line}`);
    expect(lines.sort()).toEqual(['forms.ts:11', 'forms.ts:16', 'lib/index.ts:3']);
  });

  async function relatedIn(name) {
    const [{ relatedInformation }] = await editor().request('semanticDiagnosticsSync', { file: editor().pathOf(name) });
    return relatedInformation.map(({ span }) => editor().label(editor().spanOf(span)));
  }

  test('related information points into a file without the macro', async () => {
    await draft("useAll('./lib/shop');", 'price();');
    expect(await relatedIn('draft.ts')).toEqual(['lib/shop.ts:3 cart: Cart']);
  });

  describe('in another project', () => {
    const plugins = [{ name: 'destructure.macro/typescript' }];
    /** Gives the name of its main.ts, for the editor that is running. */
    const projectWith = (files) =>
      editor().nameOf(path.join(writeTypedProject(files, { plugins }, typescript()), 'main.ts'));

    test('without the macro, errors are as usual', async () => {
      const main = projectWith({ 'main.ts': Buffer.from('export const top = missing;') });
      expect(await editor().errors(main)).toEqual(['missing 2304']);
    });

    describe('whose files are named only by calls', () => {
      const kit = (folder) => ({
        [`${folder}/kit/package.json`]: '{ "name": "kit", "version": "1.0.0" }',
        [`${folder}/kit/index.d.ts`]: Buffer.from('export class Box { private side }'),
      });
      const compilerOptions = { module: 'nodenext', resolveJsonModule: true, lib: ['es2020'], types: [], plugins };
      const files = {
        'tsconfig.json': JSON.stringify({ compilerOptions, files: ['main.ts'] }),
        'package.json': JSON.stringify({
          type: 'module',
          dependencies: { kit: '1', spare: '1' },
          babelMacros: { destructure: { strict: true } },
        }),
        'data.json': '{ "size": 1 }',
        'area.ts': Buffer.from(
          `${macros('useAll')}\nuseAll({ by: 2 });\nexport const area = (side: number) => side * by;`,
        ),
        'typo.js': Buffer.from('export const inchez = 12, inches = 12;'),
        'typo.d.ts': Buffer.from('export const inches: number;'),
        'main.ts': Buffer.from('export {};'),
        ...kit('node_modules'),
        ...kit('node_modules/wrapper/node_modules'),
        'node_modules/wrapper/package.json': '{ "name": "wrapper", "version": "1.0.0" }',
        'node_modules/wrapper/index.d.ts': Buffer.from("export { Box as Wrapped } from 'kit';"),
        'node_modules/spare/package.json': '{ "name": "spare", "version": "1.0.0" }',
        'node_modules/spare/index.d.ts': Buffer.from('export const spareWheel: 1;'),
      };
      let main;
      beforeAll(() => {
        main = projectWith(files);
      });
      const write = (...lines) => editor().type(main, [macros('use', 'useAll'), ...lines].join('\n'));

      test('a JSON source needs no import attribute', async () => {
        await write("useAll('./data.json');", 'export const top: number = size;');
        expect(await editor().errors(main)).toEqual([]);
      });

      test('under `strict` and without the DOM, a doubtful global is only missing', async () => {
        await write('export function f(o: { total: 1 }) { useAll(o); return [total, status]; }');
        expect(await editor().errors(main)).toEqual(['status 2304']);
      });

      test("related information points at the user's text of a macro file", async () => {
        await write("useAll('./area.js');", 'area();');
        expect(await relatedIn(main)).toEqual([expect.stringMatching(/area.ts:3 side: number$/)]);
      });

      test('a listed name that the types spell differently is fixed in its string', async () => {
        await write("use('./typo.js', 'inchez as inches');", 'export const top = inches;');
        expect(await editor().fix(main, 'inchez', /Change spelling/)).toContain(
          "use('./typo.js', 'inches as inches');",
        );
      });

      test('two copies of a package are one, and a dependency that nothing imports is offered', async () => {
        const imports = ["import { Box } from 'kit';", "import { Wrapped } from 'wrapper';"];
        await write(...imports, 'useAll({ box: new Wrapped() });', 'export const same: Box = box;');
        expect(await editor().errors(main)).toEqual([]);
        await editor().request('configure', { preferences: { includePackageJsonAutoImports: 'on' } });
        await editor().edit(main, '= box', '= spareW');
        expect(await editor().namesAt(main, 'spareW»')).toContain('spareWheel');
      });
    });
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

  test("an editor with no preference is given half of a shorthand when the key is a library's", async () => {
    await draft("use(Math, 'floor');", 'export const low = floor(1);');
    expect((await editor().renameAt('draft.ts', 'floor(1)', 'down', null))['draft.ts']).toContain("'floor as down'");
  });
}

module.exports = { testPlugin };
