// Builds every fixture with Babel 8 and prints the results. Babel 8 is ESM-only, so it can't load inside Jest.
const { createRequire } = require('node:module');
const { pathToFileURL } = require('node:url');
const manifest = require.resolve('../../__fixtures__/babel-8/package.json');
const { build } = require('./build');
const { ADAPTERS, FORMATS, compilerFor } = require('./compile');
const { describeError } = require('./errors');
const { failing, working } = require('./fixtures');

async function loadBabel() {
  const packages = {};
  for (const name of Object.keys(require(manifest).dependencies)) {
    const loaded = await import(pathToFileURL(createRequire(manifest).resolve(name)));
    packages[name] = name === '@babel/core' ? loaded : loaded.default;
  }
  return packages;
}

function attempt(action) {
  try {
    return { files: action() };
  } catch (error) {
    return { error: describeError(error) };
  }
}

loadBabel().then((packages) => {
  const compile = compilerFor((name) => packages[name]);
  const builds = {};
  for (const { name, dir, files, subject, options, error } of [...working, ...failing]) {
    const names = error ? [subject] : files;
    const inFormats = (adapter) =>
      FORMATS.map((format) => [format, attempt(() => build(dir, names, { adapter, format, options }, compile))]);
    builds[name] = Object.fromEntries(ADAPTERS.map((adapter) => [adapter, Object.fromEntries(inFormats(adapter))]));
  }
  console.log(JSON.stringify({ version: packages['@babel/core'].version, builds }));
});
