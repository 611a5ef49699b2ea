const { TraceMap, originalPositionFor } = require('@jridgewell/trace-mapping');
const { ADAPTERS, compile } = require('../support/compile');
const { writeProgram } = require('../support/programs');
const { positionOf, source } = require('../support/source-text');

const main = source(`
  const point = { x: 1 }, theme = { gap: 2 }, extras = { depth: 3 };

  use(point, 'x');

  useAll(theme);

  useAll('./maths.js');

  exportAll('./base.js');

  exportAll(extras);

  const { x: again } = use(point, 'x');

  const names =
    keysOf(theme);

  console.log(gap, clamp);`);

describe.each(ADAPTERS)('through the %s', (adapter) => {
  let code, map;
  beforeAll(() => {
    const dir = writeProgram({ 'main.js': main, 'maths.js': 'export let clamp;', 'base.js': 'export let open;' });
    ({ code, map } = compile(dir, 'main.js', { adapter, babel: { sourceMaps: true, compact: true } }));
  });

  test.each([
    ['const{x}', `use(point`],
    ['point;', `point, 'x')`],
    ['const{gap}', `useAll(theme`],
    ['import{clamp}', `useAll('./maths`],
    ['export{open}', `exportAll('./base`],
    ['const{depth', `exportAll(extras`],
    ['const{x:again}', `const { x: again`],
    ['["gap"]', `keysOf(theme`],
    ['clamp)', `clamp)`],
  ])('%s maps to %s', (generated, original) => {
    const [line, column] = positionOf(code, generated).split(':').map(Number);
    const found = originalPositionFor(new TraceMap(map), { line, column: column - 1 });
    expect(`${found.line}:${found.column + 1}`).toBe(positionOf(main, original));
  });

  test('the map names only the file itself', () => {
    expect(map.sources).toEqual(['main.js']);
  });
});
