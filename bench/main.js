// Usage: npm run bench [part of a row's name]
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { withApps } = require('./apps');
const { checkAgainstTsc } = require('./check');
const { compile } = require('./compile');
const { keystrokesAgainstEjected } = require('./editor');
const { geometricMean, median, sideBySide } = require('./measure');
const programs = require('./programs');
const { realSource } = require('./real-source');
const { inScratch, run } = require('./scratch');
const { bundleSize, installedSize } = require('./size');
const { wholeBuilds } = require('./whole-build');

const PACKAGES = ['lodash-es', 'ramda', 'date-fns', 'three', 'd3', 'valibot', 'redux', 'zod', '@reduxjs/toolkit'];

const cold = (args) =>
  JSON.parse(run(process.execPath, ['--max-old-space-size=1024', path.join(__dirname, 'cold.js'), ...args]));
const ratio = ({ time, baseline }) =>
  `${(time / baseline).toFixed(2)}x (${time.toFixed(1)} ms against ${baseline.toFixed(1)} ms)`;

/** The median time of each step, with the steps taking turns, each turn in a new process. */
function coldMedians(rounds, ...steps) {
  const times = Array.from({ length: rounds }, () => steps.map(cold));
  return steps.map((_, index) => median(times.map((round) => round[index])));
}

function againstATenth(program, count) {
  const [whole, tenth] = [program(count), program(count / 10)];
  // Ten small runs make as much garbage as one large one, and pay for it as that does.
  const tenTenths = () => Array.from({ length: 10 }, () => compile(tenth));
  const { time, baseline } = sideBySide(() => compile(whole), tenTenths, { warmUp: 1, rounds: 5 });
  return ratio({ time, baseline: baseline / 10 });
}

const coldExportAll = (files, specifier) =>
  inScratch(files, (folder) => coldMedians(5, ['exportAll', specifier, path.join(folder, 'index.js')])[0]);

function onRealSource(macro) {
  return inScratch({}, (folder) => {
    const list = path.join(folder, 'files.json');
    fs.writeFileSync(list, JSON.stringify(realSource(folder, macro)));
    const count = cold(['dropRefused', list]);
    const [time, baseline] = coldMedians(5, ['firstPass', list, 'ours'], ['firstPass', list, 'idle']);
    return [
      `${count} files`,
      `a later pass: ${ratio(cold(['laterPasses', list]))}`,
      `the first pass in a new process: ${ratio({ time, baseline })}`,
      `the most added to one file: ${coldMedians(3, ['mostAdded', list])[0].toFixed(0)} ms`,
    ].join('\n  ');
  });
}

const againstEjected = (version, measure) =>
  withApps(version, async (apps) => {
    const results = Object.entries(await measure(apps)).map(([name, result]) => `${name}: ${ratio(result)}`);
    return [apps.typescript, ...results].join('\n  ');
  });

const ROWS = {
  'whole builds under Vite 8': wholeBuilds,
  'real source with use': () => onRealSource('use'),
  'real source with useAll': () => onRealSource('useAll'),

  "first keysOf of a package, against unimport's scanExports"() {
    const results = PACKAGES.map((name) => {
      const entry = run(process.execPath, [
        '--input-type=module',
        '--eval',
        `console.log(import.meta.resolve('${name}'))`,
      ]);
      const [time, baseline] = coldMedians(9, ['keysOf', name], ['scanExports', entry]);
      return { name, time, baseline };
    });
    const mean = geometricMean(results.map(({ time, baseline }) => time / baseline));
    return `${mean.toFixed(2)}x${results.map((result) => `\n  ${result.name}: ${ratio(result)}`).join('')}`;
  },

  '10,000 modules in a barrel, against a tenth'() {
    const [time, baseline] = [10_000, 1000].map((count) => coldExportAll(programs.leaves(count), './leaf*.js'));
    return ratio({ time, baseline });
  },
  '5,000 calls in as many functions, against a tenth': () => againstATenth(programs.withUse, 5000),
  '5,000 calls in one block, against a tenth': () => againstATenth(programs.inOneBlock, 2500),
  'a ladder of 40 diamonds, in a new process': () => `${coldExportAll(programs.diamonds(40), './m0.js').toFixed(0)} ms`,

  'destructure check under TypeScript 6, against tsc on the ejected app': () => againstEjected('6', checkAgainstTsc),
  'destructure check under TypeScript 7, against tsc on the ejected app': () => againstEjected('7', checkAgainstTsc),
  'a keystroke under TypeScript 6, against the ejected app': () => againstEjected('6', keystrokesAgainstEjected),
  'a keystroke under TypeScript 7, against the ejected app': () => againstEjected('7', keystrokesAgainstEjected),

  'a minified bundle, against the same program by hand': bundleSize,
  'loading the macro, once Babel is loaded': () => `${coldMedians(9, ['load'])[0].toFixed(0)} ms`,
  'installed size, beside Babel 7 and babel-plugin-macros': installedSize,

  'ESLint on a file without the macro, against no adapter'() {
    const linter = new (require('eslint').Linter)();
    const { recommended } = require('@eslint/js').configs;
    const source = compile(programs.withUse(40));
    const lint = (configs) => () => linter.verify(source, [recommended, ...configs]);
    const adapter = require('../dist/hosts/eslint/flat');
    return ratio(sideBySide(lint([adapter]), lint([]), { warmUp: 4, rounds: 21, repeats: 10 }));
  },
};

async function main() {
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
  for (const [name, measure] of Object.entries(ROWS))
    if (name.includes(process.argv[2] ?? '')) console.log(`${name}: ${await measure()}`);
}

void main();
