const path = require('node:path');
const { writeTypedProject } = require('../../support/cli');
const { macros } = require('../../support/editor/store');

/** Projects with other settings, which the same server opens. */
function testOtherProjects({ editor, typescript }) {
  const plugins = [{ name: 'destructure.macro/typescript' }];
  /** Gives the name of its main.ts, for the editor that is running. */
  const projectWith = (files) => editor.nameOf(path.join(writeTypedProject(files, { plugins }, typescript), 'main.ts'));

  test('without the macro, errors are as usual', async () => {
    const main = projectWith({ 'main.ts': Buffer.from('export const top = missing;') });
    expect(await editor.errors(main)).toEqual(['missing 2304']);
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
    const write = (...lines) => editor.type(main, [macros('use', 'useAll'), ...lines].join('\n'));

    test('a JSON source needs no import attribute', async () => {
      await write("useAll('./data.json');", 'export const top: number = size;');
      expect(await editor.errors(main)).toEqual([]);
    });

    test('under `strict` and without the DOM, a doubtful global is only missing', async () => {
      await write('export function f(o: { total: 1 }) { useAll(o); return [total, status]; }');
      expect(await editor.errors(main)).toEqual(['status 2304']);
    });

    test("related information points at the user's text of a macro file", async () => {
      await write("useAll('./area.js');", 'area();');
      expect(await editor.relatedIn(main)).toEqual([expect.stringMatching(/area.ts:3 side: number$/)]);
    });

    test('a listed name that the types spell differently is fixed in its string', async () => {
      await write("use('./typo.js', 'inchez as inches');", 'export const top = inches;');
      expect(await editor.fix(main, 'inchez', /Change spelling/)).toContain("use('./typo.js', 'inches as inches');");
    });

    test('two copies of a package are one, and a dependency that nothing imports is offered', async () => {
      const imports = ["import { Box } from 'kit';", "import { Wrapped } from 'wrapper';"];
      await write(...imports, 'useAll({ box: new Wrapped() });', 'export const same: Box = box;');
      expect(await editor.errors(main)).toEqual([]);
      await editor.request('configure', { preferences: { includePackageJsonAutoImports: 'on' } });
      await editor.edit(main, '= box', '= spareW');
      expect(await editor.namesAt(main, 'spareW»')).toContain('spareWheel');
    });
  });
}

module.exports = { testOtherProjects };
