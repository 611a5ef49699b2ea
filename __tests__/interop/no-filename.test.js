const { parseSync, transformFromAstSync } = require('@babel/core');
const { ADAPTERS, adapterPlugin, compile } = require('../support/compile');
const { describeError, thrownBy } = require('../support/errors');
const { writeProgram } = require('../support/programs');
const { runProject } = require('../support/run');

const babel = { filename: undefined };

describe.each(ADAPTERS)('with no filename, the %s', (adapter) => {
  test("expands, and resolves from Babel's cwd", async () => {
    const dir = writeProgram({
      'm.js': 'export const b = 2;',
      'main.js': `useAll({ a: 1 }, './m.js'); console.log(a, b);`,
    });
    expect(await runProject(dir, 'main.js', { adapter, babel })).toBe('1 2');
  });

  test('gives a coded and located error', () => {
    const dir = writeProgram({ 'main.js': `use({ a: 1 }, 'b');` });
    expect(describeError(thrownBy(() => compile(dir, 'main.js', { adapter, babel })))).toMatchObject({
      name: 'MacroError',
      code: 'missing-name',
      at: expect.stringMatching(/:2:15$/),
      framedLine: 2,
    });
  });
});

test('with no filename, types and imports of types are read too', () => {
  const dir = writeProgram({
    'types.ts': 'export interface Size { width: number }',
    'main.ts': `import type { Size } from './types.js';
      class Box { size = { a: 1 }; constructor() {} }
      function area(size: Size, boxes: Box[]) { useAll(size); for (const box of [...boxes, { size }]) { useAll(box); } return width; }
      console.log(area({ width: 2 }, []));`,
  });
  const { code } = compile(dir, 'main.ts', {
    babel: { ...babel, presets: [], parserOpts: { plugins: ['typescript'] } },
    options: { unknownKeys: 'error' },
  });
  expect(code).toMatch(/const {\s*width\s*} = size/);
});

test('a tree that comes without its text is expanded', () => {
  const options = { configFile: false, babelrc: false };
  const ast = parseSync("import { use } from 'destructure.macro'; use(point, 'x');", options);
  const { code } = transformFromAstSync(ast, undefined, {
    ...options,
    compact: true,
    plugins: [adapterPlugin('plugin')],
  });
  expect(code).toBe('const{x}=point;');
});
