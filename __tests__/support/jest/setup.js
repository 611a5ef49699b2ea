// Tests read warnings from Babel's metadata, and spy on this where the printing matters.
console.warn = () => {};

// Jest loads each module anew for each test file, into a sandbox where it runs at about half speed. Node loads these
// instead, once for each worker. They are the real modules, and their state outlives a test file.
// webpack and ESLint stay inside: they check their options with `instanceof`, and this package patches ESLint.
const LOADED_BY_NODE = [
  '../../../dist/api',
  '../../../dist/core',
  '../../../dist/macro',
  '../../../dist/plugin',
  '../../../dist/store',
  '@babel/core',
  '@babel/parser',
  '@babel/plugin-transform-modules-commonjs',
  '@babel/plugin-transform-typescript',
  '@babel/preset-env',
  '@babel/preset-react',
  '@babel/preset-typescript',
  '@babel/types',
  'babel-plugin-istanbul',
  'babel-plugin-macros',
  'babel-plugin-react-compiler',
  'enhanced-resolve',
  'typescript',
];

for (const name of LOADED_BY_NODE) jest.doMock(name, () => outside.require(name));
