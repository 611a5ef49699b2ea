const path = require('node:path');
const babel = require('@babel/core');
const fc = require('fast-check');
const { adapterPlugin } = require('../support/compile');
const { FLAGS, FOREIGN, LIBRARY, programs } = require('../support/object-programs');
const { writeProject } = require('../support/project');

const seed = Number(process.env.FC_SEED ?? 2015);
const numRuns = Number(process.env.FC_RUNS ?? 300);

const filename = path.join(writeProject({ 'library.js': LIBRARY }), 'main.js');
const plugins = [adapterPlugin('plugin'), require('@babel/plugin-transform-modules-commonjs')];
const toCommonJs = (source) => babel.transformSync(source, { filename, configFile: false, plugins }).code;
const library = new Function('exports', `${toCommonJs(LIBRARY)}; return exports;`);

function compiledOrRefused(program) {
  const source = `import { keysOf } from 'destructure.macro';${program}`;
  try {
    return toCommonJs(source);
  } catch (error) {
    if (error.code === 'unknown-keys') return undefined;
    throw error;
  }
}

/** A key that only some branches give is listed, so the judge takes every way through. */
function runEveryWay(code) {
  const found = { real: new Set(), listed: undefined };
  for (let bits = 0; bits < 2 ** FLAGS; bits += 1) {
    const flags = Array.from({ length: FLAGS }, (_, index) => (bits >> index) & 1);
    new Function('flags', 'require', 'report', code)(
      flags,
      () => library({}),
      (subject, listed) => {
        for (const key of subject instanceof Map ? subject.keys() : Object.keys(subject)) found.real.add(key);
        found.listed = listed;
      },
    );
  }
  return found;
}

test('keysOf is right, or refuses', () => {
  let answered = 0;
  const property = fc.property(programs, (program) => {
    const code = compiledOrRefused(program);
    if (code === undefined) return;
    answered += 1;
    const { real, listed } = runEveryWay(code);
    if (!listed.includes(FOREIGN)) real.delete(FOREIGN);
    expect(listed).toEqual([...real].sort());
  });
  fc.assert(property, { seed, numRuns, includeErrorInReport: true });
  expect(answered / numRuns).toBeGreaterThan(0.7);
});

// Other seeds found these.
test.each([
  [
    'a callback writes to a variable that is later reassigned',
    'const call = (f) => f(); call(() => { a.k = 1; });',
    'a = {};',
  ],
  ['the object is written to through a Map', "new Map([['held', a]]).get('held').k = 1;", ''],
])('keysOf is right, or refuses, when %s', (_, before, after) => {
  const code = compiledOrRefused(`let a = {}; ${before} report(a, keysOf(a)); ${after}`);
  expect([['k'], 'refused']).toContainEqual(code === undefined ? 'refused' : runEveryWay(code).listed);
});
