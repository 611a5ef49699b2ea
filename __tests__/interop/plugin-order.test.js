const { ADAPTERS, adapterPlugin, compile } = require('../support/compile');
const { writeProgram } = require('../support/programs');
const { build, listFiles } = require('../support/build');
const { projectsRoot } = require('../support/project');
const { runFiles } = require('../support/run');

const ORDERS = {
  before: (others) => (adapter) => [adapter, ...others],
  after: (others) => (adapter) => [...others, adapter],
};

const script = {
  'counter.js': `export let count = 0; export const bump = () => count++;`,
  'barrel.js': `const extras = { step: 5 }; exportAll('./counter.js', extras);`,
  'main.js': `
    import * as barrel from './barrel.js';
    import { step as stride } from './barrel.js';
    useAll(barrel);
    const theme = { gap: 1, tint: 'red' };
    const layout = { depth: 2 };
    function paint(pen) {
      use(pen, 'nib as width');
      useAll(theme, layout);
      const { inner } = use({ inner: stride }, 'inner');
      return [width, gap, tint, depth, inner].join();
    }
    const reads = [];
    for (const row of [{ id: 1 }, { id: 2 }]) {
      use(row, 'id');
      use('./counter.js', 'count as seen');
      bump();
      reads.push(() => id + ':' + seen);
    }
    console.log(count, step, paint({ nib: 3 }), reads.map((read) => read()).join(), keysOf(theme).join());`,
};
const scriptPrints = '2 5 3,1,red,2,5 1:0,2:1 gap,tint';

const typed = {
  'model.ts': `export interface Spec {} export class Car { wheels = 4 } export enum Fuel { Oil = 7 }`,
  'parts.ts': `export const tyre = { size: 16 }; export const spare = 1;`,
  'barrel.ts': `import * as model from './model.js'; exportAll(model);`,
  'main.ts': `
    import * as barrel from './barrel.js';
    import { tyre } from './parts.js';
    useAll(barrel);
    use(tyre, 'size');
    function extra(): number {
      useAll('./parts.js');
      return spare;
    }
    const spec: Spec = new Car();
    console.log(spec.wheels, Fuel.Oil, size, extra(), Object.keys(barrel).sort().join());`,
};

const markup = {
  'kit.js': `export const Title = () => 'title', Menu = { Item: (props) => props.tone };`,
  'main.js': `
    useAll('./kit.js', { tone: 'calm' });
    const h = (tag, props) => tag(props);
    console.log(<Title />, <Menu.Item tone={tone} />);`,
};

const commonjs = require('@babel/plugin-transform-modules-commonjs');
const typescript = require('@babel/plugin-transform-typescript');
// Istanbul passes over files outside its cwd.
const istanbul = [require('babel-plugin-istanbul'), { cwd: projectsRoot, coverageVariable: '__covered__' }];
const react = [require('@babel/preset-react'), { runtime: 'classic', pragma: 'h' }];
const env = [require('@babel/preset-env'), { targets: 'ie 11', modules: 'commonjs' }];

function run(files, type, settings) {
  const dir = writeProgram(files);
  const entry = Object.keys(files).at(-1);
  return runFiles(build(dir, listFiles(dir), settings), entry, type);
}

describe.each(ADAPTERS)('the %s', (adapter) => {
  describe.each(Object.keys(ORDERS))('listed %s', (order) => {
    test.each([
      ['the CommonJS transform', script, 'commonjs', [commonjs], scriptPrints],
      ['coverage', script, 'module', [istanbul], scriptPrints],
      ['coverage and CommonJS', script, 'commonjs', [istanbul, commonjs], scriptPrints],
      ['the TypeScript transform', typed, 'module', [typescript], '4 7 16 1 Car,Fuel'],
      ['TypeScript and CommonJS', typed, 'commonjs', [typescript, commonjs], '4 7 16 1 Car,Fuel'],
    ])('%s', async (_, files, type, others, prints) => {
      expect(await run(files, type, { adapter, plugins: ORDERS[order](others) })).toBe(prints);
    });

    // Plugins always run before presets, so to come after one the adapter has to be in a preset too.
    test.each([
      ['the React preset', markup, 'module', [react], 'title calm'],
      ['the env preset', script, 'commonjs', [env], scriptPrints],
      ['the React and env presets', markup, 'commonjs', [react, env], 'title calm'],
    ])('%s', async (_, files, type, others, prints) => {
      const own = { plugins: [adapterPlugin(adapter)] };
      const presets = ORDERS[order](others)(own).reverse();
      expect(await run(files, type, { plugins: () => [], presets })).toBe(prints);
    });

    test('coverage still counts a declared form', async () => {
      const files = {
        'm.js': 'export const a = 1;',
        'main.js': `
          const { a } = use('./m.js', 'a');
          const { b } = use({ key: 2 }, 'key as b');
          const { s } = Object.values(globalThis.__covered__).at(-1);
          console.log(a, b, Object.values(s).slice(0, -1).includes(0));`,
      };
      expect(await run(files, 'module', { adapter, plugins: ORDERS[order]([istanbul]) })).toBe('1 2 false');
    });

    test('the braces that another plugin adds give a call no block', () => {
      const dir = writeProgram({ 'main.js': `while (ready) use(o, 'a');` });
      const bracer = {
        visitor: { Program: (program) => program.traverse({ Loop: (loop) => void loop.ensureBlock() }) },
      };
      expect(() => compile(dir, 'main.js', { adapter, plugins: ORDERS[order]([bracer]) })).toThrow('[misplaced-call]');
    });

    test('coverage still counts the statements around a call', async () => {
      const files = {
        'main.js': `
          function never() { return a; }
          useAll({ a: 1 });
          const { statementMap, s } = Object.values(globalThis.__covered__).at(-1);
          console.log(Object.keys(s).filter((id) => statementMap[id].start.line === 2).map((id) => s[id]).join(), a);`,
      };
      expect(await run(files, 'module', { adapter, plugins: ORDERS[order]([istanbul]) })).toBe('0 1');
    });
  });
});
