// Prints the milliseconds that one step takes in a new process.
const { fileURLToPath } = require('node:url');
const { compile, compileIdly } = require('./compile');
const { time } = require('./measure');
const { IMPORT } = require('./programs');

/** Babel and the macro's entry are loaded first, as unimport is. What the macro loads on demand counts. */
function firstCall(macro, specifier, filename) {
  const source = `${IMPORT}${macro}(${JSON.stringify(specifier)});`;
  compileIdly(source);
  require('../dist/macro');
  return time(() => compile(source, filename));
}

const STEPS = {
  keysOf: (specifier) => firstCall('keysOf', specifier),
  exportAll: (specifier, filename) => firstCall('exportAll', specifier, filename),
  async scanExports(entry) {
    const { scanExports } = await import('unimport');
    const start = performance.now();
    await scanExports(fileURLToPath(entry), false);
    return performance.now() - start;
  },
  load() {
    compileIdly(IMPORT);
    return time(() => require('../dist/macro'));
  },
};

const [step, ...args] = process.argv.slice(2);
Promise.resolve(STEPS[step](...args)).then(console.log);
