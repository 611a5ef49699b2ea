const path = require('node:path');
const babel = require('@babel/core');

const root = path.join(__dirname, '..');

// Both sides share one Babel set-up, and differ only in the macro that it finds.
let macro;
const plugins = [[require('babel-plugin-macros'), { resolvePath: () => macro }]];

function compilerWith(file) {
  return (source, filename = path.join(root, 'bench', 'input.js')) => {
    macro = file;
    return babel.transformSync(source, { filename, configFile: false, babelrc: false, compact: false, plugins }).code;
  };
}

module.exports = {
  compile: compilerWith(path.join(root, 'dist/macro.js')),
  compileIdly: compilerWith(path.join(__dirname, 'idle-macro.js')),
  root,
};
