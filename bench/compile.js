const path = require('node:path');
const babel = require('@babel/core');

const root = path.join(__dirname, '..');

function compilerWith(macro) {
  const plugins = [[require('babel-plugin-macros'), { resolvePath: () => macro }]];
  return (source, filename = path.join(root, 'bench', 'input.js')) =>
    babel.transformSync(source, { filename, configFile: false, babelrc: false, compact: false, plugins }).code;
}

module.exports = {
  compile: compilerWith(path.join(root, 'dist/macro.js')),
  compileIdly: compilerWith(path.join(__dirname, 'idle-macro.js')),
  root,
};
