// Compares `keysOf` of a package with the keys that Node finds by loading it.
const { spawnSync } = require('node:child_process');
const path = require('node:path');
const babel = require('@babel/core');

const LOAD = `
  import { createRequire } from 'node:module';
  import { fileURLToPath } from 'node:url';
  import { types } from 'node:util';
  const [name, format] = process.argv.slice(1);
  const require = createRequire(process.cwd() + '/');
  let loaded = format === 'module' ? await import(name) : require(name);
  const commonjs = format === 'module' && require.cache[fileURLToPath(import.meta.resolve(name))];
  if (commonjs && !types.isModuleNamespaceObject(commonjs.exports)) loaded = commonjs.exports;
  process.stdout.write('\\n' + JSON.stringify(Object.keys(loaded)), () => process.exit());`;

const comparable = (keys) => keys.filter((key) => key !== 'default' && key !== '__esModule').sort();

/** Missing for a package that doesn't load. */
function loadedKeys(folder, name, format = 'module') {
  const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '--eval', LOAD, name, format], {
    cwd: folder,
    encoding: 'utf8',
    input: '',
    timeout: 20_000,
    killSignal: 'SIGKILL',
    // Parsing extra certificates would double the time that Node takes to start.
    env: { ...process.env, NODE_ENV: 'development', NODE_EXTRA_CA_CERTS: undefined },
  });
  const listing = stdout.split('\n').at(-1);
  return status === 0 && listing.startsWith('[') ? comparable(JSON.parse(listing)) : undefined;
}

function compiledKeys(folder, name, format = 'module') {
  const take =
    format === 'module'
      ? "import { keysOf } from 'destructure.macro'"
      : "const { keysOf } = require('destructure.macro')";
  const { ast } = babel.transformSync(`${take}; keysOf(${JSON.stringify(name)});`, {
    filename: path.join(folder, 'judged.js'),
    configFile: false,
    highlightCode: false,
    ast: true,
    plugins: [require('../dist/plugin')],
  });
  return comparable(ast.program.body[0].expression.elements.map(({ value }) => value));
}

/** The `verdict` is exact, refused (with the `message`), wrong (with `extra` and `missing`) or unloadable. */
function judge(folder, name, format = 'module') {
  const real = loadedKeys(folder, name, format);
  if (!real) return { verdict: 'unloadable' };
  let listed;
  try {
    listed = compiledKeys(folder, name, format);
  } catch (error) {
    if (error.code !== 'unknown-keys') throw error;
    return { verdict: 'refused', message: error.message };
  }
  const extra = listed.filter((key) => !real.includes(key));
  const missing = real.filter((key) => !listed.includes(key));
  return extra.length + missing.length === 0 ? { verdict: 'exact' } : { verdict: 'wrong', extra, missing };
}

module.exports = { comparable, compiledKeys, judge, loadedKeys };
