const fs = require('node:fs');
const path = require('node:path');
const { buildSync } = require('esbuild');
const { compile, root } = require('./compile');
const { IMPORT } = require('./programs');
const { inScratch, run } = require('./scratch');

const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

const sizeOf = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((name) => fs.lstatSync(path.join(folder, name)))
    .reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);

function installedSize() {
  return inScratch({}, (folder) => {
    const install = (...names) =>
      run('npm', ['install', '--prefix', folder, '--ignore-scripts', '--prefer-offline', ...names], folder);
    install('@babel/core@7', 'babel-plugin-macros');
    const before = sizeOf(path.join(folder, 'node_modules'));
    const [{ filename, unpackedSize }] = JSON.parse(
      run('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', folder]),
    );
    install(`./${filename}`);
    return `${megabytes(sizeOf(path.join(folder, 'node_modules')) - before)}, of which ${megabytes(unpackedSize)} is this package`;
  });
}

function bundle(contents) {
  const options = { stdin: { contents, resolveDir: root }, bundle: true, minify: true, format: 'esm', write: false };
  return buildSync(options).outputFiles[0].text;
}

function bundleSize() {
  const body = (take) => `export function due(task) { ${take} return addDays(start, days); }`;
  const expanded = bundle(
    compile(`${IMPORT}useAll('date-fns'); exportAll('redux'); ${body("use(task, 'start', 'days');")}`),
  );
  const names = Object.keys(require('redux')).sort();
  const byHand = bundle(
    `import { addDays } from 'date-fns'; export { ${names} } from 'redux'; ${body('const { start, days } = task;')}`,
  );
  return `${expanded === byHand ? 'identical' : 'different'} (${expanded.length} and ${byHand.length} bytes)`;
}

module.exports = { bundleSize, installedSize };
