const { writeTypedProject } = require('../../support/cli');
const { macros } = require('../../support/editor/store');

/** Features that span several projects. */
function testProjects({ Driver, typescript }) {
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
    const other = await new Driver(writeTypedProject(files, {}, typescript)).start();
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
}

module.exports = { testProjects };
