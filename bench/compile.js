const path = require('node:path');
const babel = require('@babel/core');

const root = path.join(__dirname, '..');

// Both sides share one Babel set-up, and differ only in the macro that it finds.
let macro;
const plugins = [[require('babel-plugin-macros'), { resolvePath: () => macro }]];

const USUAL_SETUP = {
  sourceMaps: true,
  caller: { name: 'babel-loader', supportsStaticESM: true, supportsDynamicImport: true },
  presets: [
    ['@babel/preset-env', { targets: { chrome: 100 } }],
    ['@babel/preset-react', { runtime: 'automatic' }],
    ['@babel/preset-typescript', { allowDeclareFields: true }],
  ],
};

function compilerWith(file) {
  return (source, filename = path.join(root, 'bench', 'input.js'), setup = {}) => {
    macro = file;
    const options = { filename, cwd: root, configFile: false, babelrc: false, compact: false, plugins, ...setup };
    return babel.transformSync(source, options).code;
  };
}

const compile = compilerWith(path.join(root, 'dist/macro.js'));
const compileIdly = compilerWith(path.join(__dirname, 'idle-macro.js'));

let edits = 0;

/** Compiles a `{ file, text }` as an app's build would. The text is new each time, as it is when a watcher asks. */
const build = ({ file, text }, compiler) => compiler(`${text}\n// edit ${(edits += 1)}`, file, USUAL_SETUP);

module.exports = { build, compile, compileIdly, root };
