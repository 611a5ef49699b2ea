const fs = require('node:fs');
const path = require('node:path');

const dist = path.join(__dirname, '../../dist');
const ADAPTERS = ['macro', 'plugin'];
const FORMATS = ['module', 'commonjs'];

const resolvePath = (source, from) =>
  source === 'destructure.macro' ? path.join(dist, 'macro.js') : path.resolve(from, source);

// Babel sets a plugin or a preset up again unless it is given the very same options.
const REACT = { runtime: 'classic', pragma: 'h' };
const TYPESCRIPT = { onlyRemoveTypeImports: false };
const DEFAULTS = { macro: { resolvePath }, plugin: {} };

/** The Babel plugin entry for one way in: babel-plugin-macros, or the plain plugin. */
function adapterPlugin(adapter = 'macro', options = undefined) {
  const plugin = adapter === 'macro' ? require('babel-plugin-macros') : require(path.join(dist, 'plugin.js'));
  return [plugin, options === undefined ? DEFAULTS[adapter] : { ...DEFAULTS[adapter], destructure: options }];
}

function syntaxOf(name) {
  if (name.endsWith('.tsx')) return ['typescript', 'jsx'];
  return /\.[cm]?ts$/.test(name) ? ['typescript'] : ['jsx'];
}

/** `load` gives a Babel package by name, so that the same set-up serves Babel 7 and 8. */
function compilerFor(load) {
  /**
   * Compiles one file of a project, and returns Babel's result.
   * With no `format` only the macro runs; with one, the output is ready for Node.
   * `plugins` may be a function that places the adapter among other plugins.
   */
  return function compile(dir, name, { adapter, options, format, plugins = (own) => [own], presets = [], babel } = {}) {
    const filename = path.join(dir, name);
    const syntax = syntaxOf(name);
    const isScript = name.endsWith('.cjs');
    const lowering = [
      syntax.includes('jsx') && [load('@babel/preset-react'), REACT],
      syntax.includes('typescript') && [load('@babel/preset-typescript'), TYPESCRIPT],
    ];
    const modules = format === 'commonjs' && !isScript ? [load('@babel/plugin-transform-modules-commonjs')] : [];
    return load('@babel/core').transformSync(fs.readFileSync(filename, 'utf8'), {
      filename,
      cwd: dir,
      babelrc: false,
      configFile: false,
      browserslistConfigFile: false,
      highlightCode: false,
      sourceType: isScript ? 'script' : 'module',
      parserOpts: { plugins: syntax },
      plugins: [...plugins(adapterPlugin(adapter, options)), ...modules],
      presets: [...presets, ...(format ? lowering.filter(Boolean) : [])],
      ...babel,
    });
  };
}

module.exports = { ADAPTERS, FORMATS, compile: compilerFor(require), compilerFor, adapterPlugin, syntaxOf };
