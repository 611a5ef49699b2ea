const { default: Sequencer } = require('@jest/test-sequencer');

/** Short files that take long. With no times from an earlier run Jest goes by size, and would leave them to the end. */
const LONGEST = /(cli[\\/]check|package|packages|editor)\.test\.js$/;

module.exports = class extends Sequencer {
  sort(tests) {
    const sorted = super.sort(tests);
    return [...sorted.filter(({ path }) => LONGEST.test(path)), ...sorted.filter(({ path }) => !LONGEST.test(path))];
  }
};
