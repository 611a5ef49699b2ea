const fs = require('node:fs');
const path = require('node:path');
const { compile } = require('./compile');

const isCompiled = (name) => /\.(c?js|jsx|tsx?)$/.test(name) && !/node_modules|\.d\.ts$/.test(name);
const builtName = (name) => (isCompiled(name) ? name.replace(/\.(jsx|tsx?)$/, '.js') : name);

function listFiles(dir) {
  return fs.readdirSync(dir, { recursive: true }).filter((name) => fs.statSync(path.join(dir, name)).isFile());
}

/** Compiles the named files of a project, and returns them as `{ name: content }` for Node to run. */
function build(dir, names, settings, compileFile = compile) {
  return Object.fromEntries(
    names
      .filter((name) => name !== 'package.json')
      .map((name) => [
        builtName(name),
        isCompiled(name) ? compileFile(dir, name, settings).code : fs.readFileSync(path.join(dir, name), 'utf8'),
      ]),
  );
}

module.exports = { build, builtName, isCompiled, listFiles };
