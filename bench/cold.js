// Runs one step in a new process, and prints the result as JSON. Times are in milliseconds.
const fs = require('node:fs');
const { fileURLToPath } = require('node:url');
const { build, compile, compileIdly } = require('./compile');
const { cpuClock, sideBySide, time } = require('./measure');
const { IMPORT } = require('./programs');

/** Babel and the macro's entry are loaded first, as unimport is. What the macro loads on demand counts. */
function firstCall(macro, specifier, filename) {
  const source = `${IMPORT}${macro}(${JSON.stringify(specifier)});`;
  compileIdly(source);
  require('../dist/macro');
  return time(() => compile(source, filename));
}

// Real source draws warnings, which would only bury the figures.
console.warn = () => {};

const filesIn = (list) => JSON.parse(fs.readFileSync(list, 'utf8'));

const passOver = (files, compiler) => () => {
  for (const file of files) build(file, compiler);
};

function compiles(file) {
  try {
    return build(file, compile);
  } catch (error) {
    if (error.name === 'MacroError') return false;
    throw error;
  }
}

const STEPS = {
  dropRefused(list) {
    const files = filesIn(list).filter(compiles);
    fs.writeFileSync(list, JSON.stringify(files));
    return files.length;
  },
  firstPass: (list, side) =>
    time(passOver(filesIn(list), side === 'idle' ? compileIdly : compile), { clock: cpuClock }),
  laterPasses(list) {
    const [ours, idle] = [compile, compileIdly].map((compiler) => passOver(filesIn(list), compiler));
    return sideBySide(ours, idle, { warmUp: 3, rounds: 11, clock: cpuClock });
  },
  mostAdded(list) {
    const files = filesIn(list);
    passOver(files, compileIdly)();
    const cost = (file, compiler) => time(() => build(file, compiler), { clock: cpuClock });
    return Math.max(...files.map((file) => cost(file, compile) - cost(file, compileIdly)));
  },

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
Promise.resolve(STEPS[step](...args)).then((result) => console.log(JSON.stringify(result)));
