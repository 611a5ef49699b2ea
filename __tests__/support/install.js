const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { devDependencies } = require('../../package.json');
const { command, node } = require('./command');

const root = path.join(__dirname, '..', '..');

/** A folder outside the checkout, removed after the calling file's tests. */
function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'destructure-')));
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }), 60_000);
  return folder;
}

/** Packing rebuilds dist/, which other tests are reading, so it is done on a copy of the sources. */
function copySources(target) {
  const listing = command(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listing.split('\0')) {
    if (!file || !fs.existsSync(path.join(root, file))) continue;
    fs.cpSync(path.join(root, file), path.join(target, file));
  }
}

function install(app, ...packages) {
  const npm = path.join(root, 'scripts', 'npm-with-retry.js');
  command(app, process.execPath, npm, 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
}

/** Makes an app that holds the demo's sources, and installs Babel and the macro at `location` into it. */
function createConsumer(app, location) {
  fs.cpSync(path.join(root, '__fixtures__', 'consumer'), app, { recursive: true });
  fs.cpSync(path.join(root, '__fixtures__', 'demo'), path.join(app, 'src'), { recursive: true });
  install(app, location, 'babel-plugin-macros', `@babel/core@${devDependencies['@babel/core']}`);
}

function buildAndRun(app, plugin) {
  node(app, 'build.js', plugin);
  return node(app, 'out/main.js');
}

module.exports = { buildAndRun, copySources, createConsumer, install, root, scratchFolder };
