// Preloaded into a short process, to keep V8's compiled code for the largest scripts from one process to the next.
// Node has this built in only from version 22.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const vm = require('node:vm');

const FOLDER = process.env.CODE_CACHE;
/** A script that is loaded this way can't call `import()`, as dist/tools.js does. */
const CACHED = /[\\/](lib[\\/](typescript|_tsc)|dist[\\/]core|@babel[\\/]parser[\\/]lib[\\/]index)\.js$/;

/** Writes atomically, since another process may be reading the file. */
function save(cache, script) {
  const draft = `${cache}.${process.pid}`;
  fs.mkdirSync(FOLDER, { recursive: true });
  fs.writeFileSync(draft, script.createCachedData());
  fs.renameSync(draft, cache);
}

function load(module, filename) {
  // V8 refuses code from another version of itself, but knows the source only by its length.
  const { size, mtimeMs } = fs.statSync(filename);
  const cache = path.join(FOLDER, createHash('sha256').update(`${filename} ${size} ${mtimeMs}`).digest('hex'));
  const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
  const script = new vm.Script(Module.wrap(fs.readFileSync(filename, 'utf8')), { filename, cachedData });
  // By then the code also holds each function that has run.
  if (!cachedData || script.cachedDataRejected) process.on('exit', () => save(cache, script));
  const run = script.runInThisContext();
  run(module.exports, Module.createRequire(filename), module, filename, path.dirname(filename));
}

const loadAsUsual = require.extensions['.js'];
require.extensions['.js'] = (module, filename) => (CACHED.test(filename) ? load : loadAsUsual)(module, filename);
