const babel = require('@babel/core');
const fc = require('fast-check');
const { classes } = require('../support/class-programs');
const { adapterPlugin } = require('../support/compile');

const seed = Number(process.env.FC_SEED ?? 2015);
const numRuns = Number(process.env.FC_RUNS ?? 60);

/** What a function body returns, with the class in view. */
function run(program, body) {
  const source = `const { keysOf, use } = require('destructure.macro');\n${program}\n${body}`;
  const options = { configFile: false, parserOpts: { allowReturnOutsideFunction: true } };
  const { code } = babel.transformSync(source, { ...options, plugins: [adapterPlugin('plugin')] });
  const entered = new Set();
  return new Function('isNew', code)((method) => entered.size < entered.add(method).size);
}

test('keysOf an instance is right, or refuses', () => {
  let answered = 0;
  const property = fc.property(classes, (program) => {
    let lists;
    try {
      lists = run(program, 'const web = new Web(); return [keysOf(web), Object.keys(web).sort()];');
    } catch (error) {
      if (error.code === 'unknown-keys') return;
      throw error;
    }
    answered += 1;
    expect(lists[0]).toEqual(lists[1]);
  });
  fc.assert(property, { seed, numRuns, includeErrorInReport: true });
  expect(answered / numRuns).toBeGreaterThan(0.85);
});

test('use compiles on any of them, and still reads a Map with get', () => {
  const property = fc.property(classes, (program) => {
    const body = `
      class Owner extends Web { sizes = new Map([['size', 7]]); getSizes() { return this.sizes; } }
      const owner = new Owner();
      use(owner, 'sizes');
      use(owner.sizes, 'size');
      use(owner.getSizes(), 'size as again');
      use(new Map([['size', 8]]), 'size as later');
      return [sizes.size, size, again, later];`;
    expect(run(program, body)).toEqual([1, 7, 7, 8]);
  });
  fc.assert(property, { seed, numRuns, includeErrorInReport: true });
});
