const fs = require('node:fs');
const { destructure, writeTypedProject } = require('../cli');
const { SCRIPTS, macros, writeStore } = require('./store');

const BEYOND_REPAIR = 'const = = ;\n'.repeat(9);

/** What an editor must do through any server. `Driver` speaks to one, and `typescript` gives the folder of one. */
function testEditor(Driver, typescript) {
  let editor;
  beforeAll(async () => (editor = await new Driver(writeStore(typescript())).start()), 300_000);
  afterEach(() => editor.reset());
  afterAll(() => editor.close());

  const draft = (...lines) => editor.type('draft.ts', [macros('use', 'useAll'), ...lines].join('\n'));

  describe('beside the same project ejected', () => {
    let ejected;
    beforeAll(async () => {
      const dir = writeStore(typescript());
      expect(destructure(dir, 'expand', '.', '--write').status).toBe(0);
      fs.rmSync(`${dir}/node_modules/destructure.macro`, { recursive: true });
      ejected = await new Driver(dir).start();
    }, 60_000);
    afterAll(() => ejected.close());

    /** The offset in both projects of each name on a line that ejecting leaves as it is. */
    function namesIn(name) {
      return [...editor.textOf(name).matchAll(/^.+$/gm)].flatMap(({ 0: line, index }) => {
        const there = ejected.textOf(name).indexOf(line);
        return there === -1
          ? []
          : [...line.matchAll(/\w+/g)].map((word) => [word[0], index + word.index, there + word.index]);
      });
    }

    test('neither has an error', async () => {
      expect([await editor.errors(...SCRIPTS), await ejected.errors(...SCRIPTS)]).toEqual([[], []]);
    });

    test.each(['main.ts', 'forms.ts', 'plain.ts', 'script.js'])(
      'each name in %s has the same hover and colour',
      async (name) => {
        const seen = async (side, column) => {
          await side.type(name);
          const colours = new Map((await side.colours(name)).map(({ start, style }) => [start, style]));
          const all = [];
          for (const place of namesIn(name))
            all.push([
              place[0],
              colours.get(place[column]),
              (await side.hoverAt(name, place[column]))?.replace(side.dir, ''),
            ]);
          return all;
        };
        const expected = await seen(ejected, 2);
        expect(expected.filter(([, colour, hover]) => colour && hover).length).toBeGreaterThan(1);
        expect(await seen(editor, 1)).toEqual(expected);
      },
    );

    test('an auto-import from a barrel joins the import that is there', async () => {
      const imported = async (side) => {
        await side.edit('plain.ts', '* vat', '* vat * inches');
        const changed = await side.importAt('plain.ts', 'inches»', 'inches', '@/index');
        await side.reset();
        return changed;
      };
      const expected = await imported(ejected);
      expect(expected['plain.ts']).toContain("import { Cart, inches, price, vat } from '@/index';");
      expect(await imported(editor)).toEqual(expected);
    });
  });

  describe('diagnostics', () => {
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

    test.each([
      ['a known key', 'tint.repeat', 'radiu.toFixed', 'radiu', 'radius'],
      ['a key that only the type has', 'return title', 'return title + rankk', 'rankk', 'rank'],
      ['a variable', 'return title', 'const letters = title;\n  return lettres + letters', 'lettres', 'letters'],
    ])('a slip for %s is fixed', async (_, from, to, typo, meant) => {
      await editor.edit('main.ts', from, to);
      const message = `Cannot find name '${typo}'. Did you mean '${meant}'?`;
      expect(await editor.reports('main.ts')).toMatchObject([{ text: typo, code: 2552, message }]);
      if (meant === 'letters') return;
      await editor.fix('main.ts', typo, new RegExp(`Change spelling to '${meant}'`));
      expect(await editor.errors('main.ts')).toEqual([]);
    });

    test('a missing import under a star is not found, and can be added', async () => {
      await editor.edit('main.ts', 'return title', 'return title + closeIcon');
      expect(await editor.reports('main.ts')).toMatchObject([{ code: 2304, message: "Cannot find name 'closeIcon'." }]);
      expect(await editor.fix('main.ts', 'closeIcon', /Add import/)).toMatch(
        /^import { closeIcon } from '.*icons\/close';$/m,
      );
      expect(await editor.errors('main.ts')).toEqual([]);
    });

    test('no import is offered that would take a name from a star', async () => {
      await draft('export function f() { useAll({ inches: 1 }); return inches; }', 'export const other = inches;');
      expect((await editor.fixesFor('draft.ts', 'inches')).filter(({ title }) => /import/.test(title))).toEqual([]);
    });

    test('in CommonJS, a missing name is added to the call that names its module', async () => {
      const code =
        "// @ts-check\nconst { use } = require('destructure.macro');\nuse('./lib/inch', 'unit');\nmodule.exports = unit + inches;";
      await editor.type('script.js', code);
      expect(await editor.fix('script.js', 'inches', /import/)).toContain("use('./lib/inch', 'unit', 'inches');");
    });

    test.each([
      [
        'beside a namespace import',
        "import * as all from './lib/inch';\nuse(all, 'unit');\nexport const both = [unit, inches];",
        /^import { inches } from '.\/lib\/inch';$/m,
      ],
      [
        'beside the declared form',
        "const { unit } = use('./lib/inch', 'unit');\nexport const all = [unit, inches];",
        /^import { inches } from '.\/lib\/inch';$/m,
      ],
      [
        'beside a star that omits it',
        `${macros('omit')}\nuseAll(omit('./lib/inch', 'inches'));\nexport const all = [unit, inches];`,
        /^import { inches } from '.\/lib\/inch';$/m,
      ],
      [
        'beside a list over `omit`',
        `${macros('omit')}\nuse(omit('./lib/inch', 'inches'), 'unit');\nexport const all = [unit, inches];`,
        /^import { inches } from '.\/lib\/inch';$/m,
      ],
      [
        'beside a call in a block',
        "export function f() { use('./lib/inch', 'unit'); return [unit, inches]; }",
        /^import { inches } from /m,
      ],
    ])('a missing import that belongs %s gets a line of its own', async (_, code, line) => {
      await draft(code);
      expect(await editor.fix('draft.ts', 'inches', /(Add|Update) import/)).toMatch(line);
      expect(await editor.errors('draft.ts')).toEqual([]);
    });

    test("a missing import that sorts between the imports of one call goes beside the macro's", async () => {
      const lines = [
        "useAll('@/icons/close', '@/theme');",
        macros('useAll'),
        'export const all = [closeIcon, theme, inches];',
      ];
      await editor.type('draft.ts', lines.join('\n'));
      expect(await editor.fix('draft.ts', 'inches', /@\/inch/)).toBe(
        lines.toSpliced(2, 0, "import { inches } from '@/inch';").join('\n'),
      );
    });

    test('a missing import can be added beside a call that takes only the default export', async () => {
      await editor.edit('lib/inch.ts', 'export const inches', 'export default 1;\nexport const inches');
      await draft("use('./lib/inch', 'default as one');", 'export const all = [one, inches];');
      await editor.fix('draft.ts', 'inches', /(Add|Update) import/);
      expect(await editor.errors('draft.ts')).toEqual([]);
    });

    test("in CommonJS, a new `require` goes before the macro's when that shares its line", async () => {
      const first = "const { omit, useAll } = require('destructure.macro'); useAll(omit('./lib/inch', 'inches'));";
      await editor.type('script.js', `// @ts-check\n${first}\nmodule.exports = unit + inches;`);
      expect(await editor.fix('script.js', 'inches', /Update import/)).toContain(
        `// @ts-check\nconst { inches } = require('./lib/inch');\n${first}`,
      );
    });

    test('a file without the macro has its usual fixes', async () => {
      await editor.edit('plain.ts', '* vat', '* vat * inches');
      await editor.fix('plain.ts', 'inches', /(Add|Update) import/);
      expect(await editor.errors('plain.ts')).toEqual([]);
    });

    test('an import can be added while another line is half-typed', async () => {
      await draft('useAll({ gap: 1 });', 'export const sum = gap + inches;', 'export const half = ;');
      expect(await editor.fix('draft.ts', 'inches', /Add import/)).toMatch(/^import { inches } from/m);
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
  });

  describe('navigation', () => {
    test.each([
      ["as c»ount'", 'const count: number'],
      ["'si»ze as", 'size: number'],
      ["'com»pact'", 'const compact: boolean'],
      ['use»All(theme', 'useAll'],
    ])('hover inside a call, at %s, shows the type', async (marked, shown) => {
      expect(await editor.hoverAt('main.ts', marked)).toContain(shown);
    });

    test.each([
      ['main.ts', 'tint.repeat', /^lib\/theme.ts:1 tint$/],
      ['main.ts', 'count +', /^lib\/shop.ts:1 size$/],
      ['main.ts', 'price(cart)', /^lib\/shop.ts:3 price$/],
      ['plain.ts', '* »vat', /^lib\/index.ts:2 vat$/],
      ['main.ts', "useAll('@/in»dex", /^lib\/index.ts:1 /],
      ['forms.ts', "keysOf('./lib/in»ch", /^lib\/inch.ts:1 /],
      ['script.js', "'./lib/sh»op", /^lib\/shop.ts:1 /],
    ])('the definition in %s at %s is its key, export or module', async (name, marked, place) => {
      expect(await editor.definitionsAt(name, marked)).toEqual([expect.stringMatching(place)]);
    });

    test('between the arguments of a call there is nothing to show, go to or rename', async () => {
      const place = ['main.ts', "count', » 'compact'"];
      await editor.edit('main.ts', "count', 'compact'", "count',  'compact'");
      expect(await editor.hoverAt(...place)).toBeUndefined();
      expect(await editor.definitionsAt(...place)).toEqual([]);
      await expect(editor.renameAt(...place, 'fresh')).rejects.toThrow(/cannot rename|nothing to rename/);
    });

    test("the definition of a module's default export is in the module", async () => {
      await editor.edit('lib/inch.ts', 'export const inches', 'export default function foot() {}\nexport const inches');
      await draft("use('./lib/inch', 'default as one');", 'one();');
      expect(await editor.definitionsAt('draft.ts', 'one()')).toEqual(['lib/inch.ts:2 foot']);
    });

    test('signature help, type definitions and implementations see bound names', async () => {
      expect(await editor.signature('main.ts', await editor.positionOf('main.ts', 'price(»cart'))).toBe(
        'price(cart: Cart): number',
      );
      await draft(
        "import { Cart } from './lib/shop';",
        'useAll({ cart: new Cart() });',
        "useAll('./lib/shop');",
        'price(cart);',
      );
      const at = async (method, marked) =>
        (await editor[method]('draft.ts', await editor.positionOf('draft.ts', marked))).map(editor.label);
      expect(await at('typeDefinitions', 'price(»cart')).toEqual(['lib/shop.ts:2 Cart']);
      expect(await at('implementations', 'new »Cart')).toContain('lib/shop.ts:2 Cart');
    });

    test('the call hierarchy sees bound names', async () => {
      const calls = async (direction, name, marked) =>
        (await editor.calls(direction, name, await editor.positionOf(name, marked))).map(editor.label);
      expect(await calls('outgoing', 'main.ts', 'run(')).toContain('main.ts:11 price');
      expect(await calls('incoming', 'lib/shop.ts', 'price')).toContain('forms.ts:11 price');
    });

    test.each([
      ['lib/theme.ts', 'tint', ['forms.ts:15 tint', 'lib/theme.ts:1 tint', 'main.ts:11 tint', 'main.ts:8 theme']],
      ['lib/shop.ts', 'compact', ['lib/shop.ts:1 compact', 'main.ts:11 compact', 'main.ts:7 compact']],
      ['main.ts', 'count +', ['main.ts:11 count', 'main.ts:7 count']],
      ['main.ts', "'»compact'", ['lib/shop.ts:1 compact', 'main.ts:11 compact', 'main.ts:7 compact']],
      ['lib/inch.ts', 'unit', ['lib/inch.ts:1 unit', 'lib/index.ts:3 unit']],
    ])('the references in %s at %s reach each list and bound use', async (name, marked, places) => {
      expect(await editor.referencesAt(name, marked)).toEqual(places);
    });

    test('the references of an export run through a barrel', async () => {
      expect(await editor.referencesAt('lib/shop.ts', 'price')).toEqual(
        expect.arrayContaining([
          'main.ts:11 price',
          'plain.ts:2 price',
          'script.js:4 price',
          'forms.ts:4 price',
          'forms.ts:11 price',
        ]),
      );
    });

    test('a highlight is only where the name is written', async () => {
      const at = async (marked) =>
        (await editor.highlights('main.ts', await editor.positionOf('main.ts', marked))).map(editor.label).sort();
      expect(await at('tint.repeat')).toEqual(['main.ts:11 tint']);
      expect(await at('count +')).toEqual(['main.ts:11 count', 'main.ts:7 count']);
      expect(await at('price(cart)')).toEqual(['main.ts:11 price']);
      const omitted = await editor.highlights('forms.ts', await editor.positionOf('forms.ts', "'ti»nt'"));
      expect(omitted.map(editor.label)).toEqual(['forms.ts:15 tint']);
    });

    test('a file without the macro has its usual highlights, hints and formatting', async () => {
      await editor.type('draft.ts', "import { vat } from '@/index';\nexport let copy =  [vat];");
      const highlights = await editor.highlights('draft.ts', await editor.positionOf('draft.ts', 'vat]'));
      expect(highlights.map(editor.label)).toEqual(['draft.ts:1 vat', 'draft.ts:2 vat']);
      expect(await editor.hints('draft.ts')).toEqual([{ text: ': number[]', position: { line: 1, character: 15 } }]);
      expect((await editor.apply(await editor.format('draft.ts')))['draft.ts']).toContain('copy = [vat]');
    });

    test('an inlay hint has the real type', async () => {
      await draft('useAll({ gap: [8] });', 'export let copy = gap;');
      expect(await editor.hints('draft.ts')).toEqual([{ text: ': number[]', position: { line: 2, character: 15 } }]);
    });
  });

  describe('completion', () => {
    test.each(['return 1;', 'const next = 1;', 'if (o) {}'])(
      'the first use of a name has its members before `%s`',
      async (next) => {
        await draft('export function f(o: { user: { first: 1 } }) {', 'useAll(o);', 'user.', next, '}');
        expect(await editor.namesAt('draft.ts', 'user.»')).toEqual(['first']);
      },
    );

    test("it offers a star's names that the block doesn't use yet, in that block alone", async () => {
      const [inRun, inRow] = [
        await editor.namesAt('main.ts', 'style.gap + »'),
        await editor.namesAt('main.ts', 'return ti»tle'),
      ];
      expect(inRun).toEqual(expect.arrayContaining(['radius', 'gap', 'count', 'discount']));
      expect(inRow).toEqual(expect.arrayContaining(['rank', 'title']));
      expect([inRun.includes('rank'), inRow.includes('radius')]).toEqual([false, false]);
      expect(await editor.namesAt('forms.ts', 'return ra»dius')).not.toContain('_inch');
    });

    test.each([
      [
        'a type from a barrel',
        "import type { Options } from '@/index';\nexport const f = (o: Options) => { use(o, '»'); };",
        ['compact', 'size'],
      ],
      ['a name from an earlier call', "use({ box: { wide: 1, high: 2 } }, 'box');\nuse(box, 'wide', '»');", ['high']],
      ['a name that is half there', "use({ wide: 1, width: 2 }, 'wid»e');", ['wide', 'width']],
      ['a module', "use('./lib/inch', '»');", ['inches', 'unit']],
      ['what `omit` leaves', "use(omit({ wide: 1, high: 2 }, 'wide'), '»');", ['high']],
      ['what `pick` gives', "use(pick({ wide: 1, high: 2 }, 'wide as w'), '»');", ['w']],
    ])("between a call's quotes it offers the keys of %s", async (_, code, keys) => {
      await draft(macros('omit', 'pick'), code.replace('»', ''));
      expect((await editor.namesAt('draft.ts', code)).sort()).toEqual(keys);
    });

    test("in the pattern of a declared star it offers the source's keys", async () => {
      await draft('export const { wide } = useAll({ wide: 1, high: 2 });');
      expect(await editor.namesAt('draft.ts', '{ wi»de } =')).toContain('high');
    });

    test.each([
      ["a Map's methods", "use(new Map([['wide', 1]]), 'wid»e');"],
      ['the methods of an array of entries', "use(entries([['wide', 1]]), 'wid»e');"],
      ['the keys of a missing module', "use('./nowhere', 'wid»e');"],
    ])("it doesn't offer %s", async (_, code) => {
      await draft(macros('entries'), code.replace('»', ''));
      expect((await editor.namesAt('draft.ts', code)).filter((name) => name !== 'wide')).toEqual([]);
    });

    test.each([
      ['that a top-level star will bind', "useAll('./lib/inch');\nexport const all = [unit, inc»];"],
      [
        'that would take a name from a star',
        'export function f() { useAll({ inches: 1 }); return inches; }\nexport const other = inc»;',
      ],
    ])('an auto-import of a name %s adds no import', async (_, code) => {
      await draft(code.replace('»', ''));
      const entries = await editor.completions('draft.ts', await editor.positionOf('draft.ts', code));
      expect(await entries.find(({ name, from }) => name === 'inches' && from?.endsWith('inch')).edits()).toEqual([]);
    });

    test.each([
      ['a top-level call', 'price(new', 'discount', "use('./lib/shop', 'price', 'Cart', 'discount');"],
      ['a call in a block', 'size, wide, gap', 'unit', "import { unit } from './lib/inch';"],
    ])('an auto-import from the module of %s is written where it works', async (_, before, name, line) => {
      await editor.edit('forms.ts', "import type { Options } from './lib/shop';", 'type Options = { size: 1 };');
      await editor.edit('forms.ts', before, `Number(${name}) + ${before}`);
      const from = (await editor.completions('forms.ts', await editor.positionOf('forms.ts', `(${name}»`))).find(
        (entry) => entry.name === name && entry.from.endsWith(name === 'unit' ? 'inch' : 'shop'),
      ).from;
      expect((await editor.importAt('forms.ts', `(${name}»`, name, from))['forms.ts']).toContain(line);
      expect(await editor.errors('forms.ts')).toEqual([]);
    });
  });

  describe('rename', () => {
    test.each(["'max»-age': number", "'max-»age as"])(
      'of a quoted key, at %s, reaches its type and its list',
      async (marked) => {
        await draft("export function f(o: { 'max-age': number }) { use(o, 'max-age as age'); return age; }");
        expect((await editor.renameAt('draft.ts', marked, 'ttl'))['draft.ts']).toContain(
          "{ 'ttl': number }) { use(o, 'ttl as age')",
        );
      },
    );

    test.each([
      ['with a default', '{ gap = 1 }', "'gap'", '»gap;', "{ gap: fresh = 1 } = use(box, 'gap')"],
      ['under another name', '{ gap: wide }', "'gap'", '»wide;', "{ gap: fresh } = use(box, 'gap')"],
      ['under a quoted key', "{ 'gap': wide }", "'gap'", '»wide;', "{ 'gap': fresh } = use(box, 'gap')"],
      ['in a nested pattern', '{ size: { wide } }', "'size'", '»wide;', "{ size: { wide: fresh } } = use(box, 'size')"],
    ])('of a variable of the declared form %s leaves the call alone', async (_, pattern, list, marked, expected) => {
      const last = `export const top = ${marked}`;
      await draft(
        'const box = { gap: 1, size: { wide: 2 } };',
        `const ${pattern} = use(box, ${list});`,
        last.replace('»', ''),
      );
      expect((await editor.renameAt('draft.ts', last, 'fresh'))['draft.ts']).toContain(expected);
      expect(await editor.errors('draft.ts')).toEqual([]);
    });

    test.each([
      ['a variable', 'const »box = { gap: 1, size: 2 };\nexport const map = mapOf(box);'],
      [
        'a namespace',
        "import * as »box from './lib/inch';\nexport function f() { use(box, 'unit'); return [unit, mapOf(box)]; }",
      ],
    ])('of %s reaches the calls that read it more than once', async (_, code) => {
      await draft(macros('mapOf'), code.replace('»', ''));
      expect((await editor.renameAt('draft.ts', code, 'fresh'))['draft.ts']).toContain(
        code.replaceAll(/»?box/g, 'fresh'),
      );
    });

    test('of an export passes through an `export *` beside `exportAll`', async () => {
      // The clash over `unit` makes the macro write the `export *` out as a list.
      await editor.edit(
        'lib/index.ts',
        "exportAll('./shop', omit('./inch', 'unit'), ",
        "export type unit = string;\nexport * from './shop';\nexportAll('./inch', ",
      );
      expect((await editor.renameAt('lib/shop.ts', 'price', 'fresh'))['main.ts']).toContain('fresh(cart)');
      expect(await editor.errors('main.ts', 'plain.ts')).toEqual([]);
    });

    test.each(['{ gap: wide }', "{ 'gap': wide }", '{ gap: { toFixed: wide } }'])(
      'of a key under a declared star reaches the pattern %s',
      async (pattern) => {
        await draft('const box = { gap: 1 };', `export const ${pattern} = useAll(box);`);
        expect((await editor.renameAt('draft.ts', 'gap: 1', 'fresh'))['draft.ts']).toContain(
          `{ fresh: 1 };\nexport const ${pattern.replace('gap', 'fresh')} = useAll(box);`,
        );
      },
    );

    test.each([
      [
        'an export that is starred and passed on',
        ['lib/shop.ts', 'price'],
        {
          'main.ts': 'fresh(cart)',
          'plain.ts': '{ Cart, fresh, vat }',
          'script.js': 'fresh(new',
          'forms.ts': "'fresh', 'Cart'",
        },
      ],
      [
        'the same, from a use under a star',
        ['main.ts', 'price(cart)'],
        { 'lib/shop.ts': 'const fresh', 'plain.ts': 'fresh(new' },
      ],
      ['a key that a barrel exports', ['lib/index.ts', 'vat'], { 'main.ts': '* fresh)', 'plain.ts': '* fresh;' }],
      [
        'a key under a star',
        ['lib/theme.ts', 'gap'],
        { 'main.ts': '{ gap: fresh }', 'forms.ts': "pick(theme, 'fresh as gap'), omit(box, 'gap')" },
      ],
      [
        'a key that is omitted',
        ['main.ts', 'tint.repeat'],
        { 'lib/theme.ts': "fresh: 'é'", 'forms.ts': "omit(theme, 'fresh')" },
      ],
      ['an export that is omitted', ['lib/inch.ts', 'unit'], { 'lib/index.ts': "omit('./inch', 'fresh')" }],
      ['the same, from its string', ['lib/index.ts', "'un»it'"], { 'lib/inch.ts': 'const fresh' }],
      ['a key that is listed', ['lib/shop.ts', 'compact'], { 'main.ts': "'fresh as compact'" }],
      [
        'a key in the declared form',
        ['lib/shop.ts', 'size'],
        { 'main.ts': "'fresh as count'", 'forms.ts': "{ wide } = use(options, 'fresh as wide')" },
      ],
      ['a listed name', ['main.ts', 'String(»compact'], { 'main.ts': "'compact as fresh'" }],
      ['a listed name, from its string', ['main.ts', 'as c»ount'], { 'main.ts': "'size as fresh'" }],
      ['a variable of the declared form', ['forms.ts', 'wide, gap'], { 'forms.ts': '{ wide: fresh } = use' }],
      ['a source', ['main.ts', 'use(»options'], { 'main.ts': 'run(fresh: Options)' }],
    ])('of %s leaves the project sound', async (_, place, expected) => {
      const changed = await editor.renameAt(...place, 'fresh');
      for (const [name, text] of Object.entries(expected)) expect(changed[name]).toContain(text);
      expect(await editor.errors(...SCRIPTS)).toEqual([]);
    });

    test.each([
      ['a key of `any`', 'export function f(o: any) { useAll(o); return »key; }'],
      ["a library's key", 'useAll(Math);\nexport const top = »floor(1);'],
      ["a Map's key", "useAll(new Map([['depth', 1]]));\nexport const top = »depth;"],
      ['a key of `entries`', `${macros('entries')}\nuseAll(entries([['depth', 1]]));\nexport const top = »depth;`],
      [
        'an export that `__all__` lists',
        `${macros('exportAll')}\nconst kit = { __all__: ['depth', 'wide'], »depth: 1, wide: 2 };\nexportAll(kit);`,
      ],
      [
        'a key that `__all__` lists',
        "const kit = { __all__: ['depth'], »depth: 1 };\nuseAll(kit);\nexport const top = depth;",
      ],
    ])('of %s under a star is refused', async (_, code) => {
      await draft(code.replace('»', ''));
      await expect(editor.renameAt('draft.ts', code, 'fresh')).rejects.toThrow(
        /^A call takes|^Renaming '\w+' would change|^You cannot rename/,
      );
    });
  });

  describe('edits', () => {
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
  });

  test('references and renames reach a project that is not yet loaded, and that names the file only in calls', async () => {
    const plugins = [{ name: 'destructure.macro/typescript' }];
    const compilerOptions = {
      composite: true,
      module: 'esnext',
      moduleResolution: 'bundler',
      lib: ['es2020'],
      types: [],
      plugins,
    };
    const files = {
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./app" }, { "path": "./kit" }] }',
      'kit/tsconfig.json': JSON.stringify({ compilerOptions }),
      'kit/a b é.ts': 'export const depth = 1;',
      'kit/index.ts': "exportAll('./a b é');",
      'kit/box.ts': "export const box = { __all__: ['wide'], wide: 1 };",
      'app/boxed.ts': "import { box } from '../kit/box';\nuseAll(box);\nexport const side = wide;",
      'app/tsconfig.json': JSON.stringify({ compilerOptions, references: [{ path: '../kit' }] }),
      'app/plain.ts': "import { depth } from '../kit';\nexport const low = depth;",
      'app/main.ts': Buffer.from(`${macros('useAll')}\r\nuseAll('../kit/a b é');\r\nexport const top = depth;\r\n`),
    };
    const other = await new Driver(writeTypedProject(files, {}, typescript())).start();
    try {
      expect(await other.referencesAt('kit/a b é.ts', 'depth')).toEqual(
        expect.arrayContaining(['app/main.ts:3 depth', 'app/plain.ts:2 depth']),
      );
      expect(Object.keys(await other.renameAt('kit/a b é.ts', 'depth', 'deep')).sort()).toEqual([
        'app/main.ts',
        'app/plain.ts',
        'kit/a b é.ts',
      ]);
      expect(await other.errors('app/main.ts', 'app/plain.ts')).toEqual([]);
      await expect(other.renameAt('kit/box.ts', 'wide: 1', 'broad')).rejects.toThrow('a call in boxed.ts');
    } finally {
      await other.close();
    }
  });

  return { editor: () => editor, draft };
}

module.exports = { testEditor };
