const fs = require('node:fs');
const { destructure } = require('../../support/cli');
const { SCRIPTS, writeStore } = require('../../support/editor/store');

/** The editor shows what it would with no macro in the project. */
function testBesideEjected({ editor, Driver, typescript }) {
  let ejected;
  beforeAll(async () => {
    const dir = writeStore(typescript);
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
}

module.exports = { testBesideEjected };
