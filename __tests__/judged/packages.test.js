const { compiledKeys, judge, loadedKeys } = require('../../scripts/judge');
const { root } = require('../support/install');

function expectExact(name, format) {
  const real = loadedKeys(root, name, format);
  expect(real.length).toBeGreaterThan(0);
  expect(compiledKeys(root, name, format)).toEqual(real);
}

const WITH_COMMONJS = 'date-fns zod @reduxjs/toolkit vue rxjs graphql react semver immutable'.split(' ');

const ES_ONLY = ['lodash-es', 'three', 'd3'];
// Older versions of Node can't require an ES module, so they can't judge that.
const REQUIRABLE = process.features.require_module ? [...WITH_COMMONJS, ...ES_ONLY] : WITH_COMMONJS;

test.each([...WITH_COMMONJS, ...ES_ONLY])('keysOf %s is what an import finds', (name) => {
  expectExact(name, 'module');
});

test.each(REQUIRABLE)('keysOf %s is what a require finds', (name) => {
  expectExact(name, 'commonjs');
});

// One or two of each way in which the installed packages are written.
test.each(
  `@babel/types @babel/parser acorn ajv browserslist convert-source-map cosmiconfig estraverse esutils
   istanbul-lib-coverage jest-diff js-yaml json5 minimatch picomatch resolve tapable tslib yaml
   @jridgewell/trace-mapping @vue/shared d3-array espree fast-check fastest-levenshtein immer lru-cache
   pretty-format redux source-map-js`.split(/\s+/),
)('keysOf %s is exact', (name) => {
  expectExact(name, 'module');
});

test.each(['lodash', 'fs-extra', 'graceful-fs'])(
  '%s builds its exports at run time, and is exact or refused',
  (name) => {
    expect(judge(root, name)).toMatchObject({ verdict: expect.stringMatching(/^(exact|refused)$/) });
  },
);
