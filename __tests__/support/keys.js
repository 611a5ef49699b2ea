const { testPrograms } = require('./programs');

/**
 * Makes a test of each `title: [set-up, source, keys]`, where `keys` is the list, joined by commas, that `keysOf`
 * gives. `shared` holds other settings of `testPrograms`.
 */
function testKeys(cases, shared = {}) {
  for (const [title, [setUp, source, prints]] of Object.entries(cases)) {
    testPrograms({ [title]: { ...shared, code: `${setUp}\nconsole.log(keysOf(${source}).join());`, prints } });
  }
}

/** Makes a test of each `title: [set-up, source, the reason or its place]`, which `keysOf` must refuse. */
function testUnknownKeys(cases, shared = {}) {
  for (const [title, [setUp, source, reason]] of Object.entries(cases)) {
    testPrograms({
      [title]: { ...shared, code: `${setUp}\nkeysOf(»${source});`, error: 'unknown-keys', mentions: [reason] },
    });
  }
}

module.exports = { testKeys, testUnknownKeys };
