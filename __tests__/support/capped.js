const path = require('node:path');
const { node } = require('./command');

const PRELUDE = `
  const fs = require('node:fs');
  const babel = require(${JSON.stringify(require.resolve('@babel/core'))});
  const plugins = [require(${JSON.stringify(path.join(__dirname, '../../dist/plugin.js'))})];
  function compile(filename) {
    const parserOpts = { plugins: filename.endsWith('.ts') ? ['typescript'] : [] };
    try {
      return babel.transformFileSync(filename, { configFile: false, compact: true, parserOpts, plugins }).code;
    } catch (error) {
      if (error.name !== 'MacroError') throw error;
      return error.message;
    }
  }`;

/** Runs a script in a new process whose heap is capped at 1 GB. Its `compile(file)` gives the code or the error. */
const runCapped = (dir, script) =>
  node(
    dir,
    '--max-old-space-size=1024',
    '--expose-gc',
    '--input-type=commonjs',
    '--eval',
    `${PRELUDE}\n${script}`,
  ).trim();

const compileCapped = (dir, name = 'main.js') => runCapped(dir, `console.log(compile('${name}').slice(-1000));`);

module.exports = { compileCapped, runCapped };
