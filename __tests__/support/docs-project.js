const babel = require('@babel/core');
const fs = require('node:fs');
const path = require('node:path');
const { node, tsc } = require('./command');
const { root, scratchFolder } = require('./install');

const DEFAULTS = {
  'package.json': '{ "type": "module" }',
  'babel.config.json': '{ "plugins": ["macros"], "presets": ["@babel/preset-typescript"] }',
};

// Jest leaves an installed package untransformed, but doesn't see that the linked checkout is one.
const JEST_DEFAULTS = { 'package.json': '{ "jest": { "transformIgnorePatterns": ["/node_modules/", "/dist/"] } }' };

// Two levels of node_modules: the checkout's own for the tools, and one that holds the checkout as the package.
const scratch = scratchFolder();
const projects = path.join(scratch, 'projects');
fs.mkdirSync(path.join(projects, 'node_modules'), { recursive: true });
fs.symlinkSync(path.join(root, 'node_modules'), path.join(scratch, 'node_modules'), 'junction');
fs.symlinkSync(root, path.join(projects, 'node_modules', 'destructure.macro'), 'junction');

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

/** Sets an example up as a reader would: its files in a folder, with the package installed. */
function createProject(example) {
  const folder = fs.mkdtempSync(path.join(projects, 'example-'));
  const files = { ...example.files, [example.entry]: example.text };
  fs.cpSync(path.join(root, '__fixtures__', 'docs'), folder, { recursive: true });
  write(folder, { ...(example.jest ? JEST_DEFAULTS : DEFAULTS), ...files });

  const transform = (name, presets = []) => babel.transformFileSync(path.join(folder, name), { cwd: folder, presets });
  // An output is shown with its JSX, which Node can't run.
  const runnable = (name) => transform(name, [['@babel/preset-react', { runtime: 'automatic' }]]).code;
  const asJavaScript = (name) => name.replace(/\.(tsx?|jsx)$/, '.js');

  return {
    folder,
    compile: () => transform(example.entry).code,
    warnings: () => transform(example.entry).metadata.destructure?.warnings ?? [],
    run() {
      const scripts = Object.keys(files).filter((name) => /\.[cm]?[jt]sx?$/.test(name));
      write(folder, Object.fromEntries(scripts.map((name) => [asJavaScript(name), runnable(name)])));
      return node(folder, asJavaScript(example.entry));
    },
    typecheck() {
      const flags = ['--noEmit', '--strict', '--module', 'node16', '--skipLibCheck'];
      return tsc(folder, ...flags, example.entry);
    },
    jest: () => JSON.parse(node(folder, require.resolve('jest/bin/jest'), '--ci', '--json', '--no-cache')),
  };
}

module.exports = { createProject };
