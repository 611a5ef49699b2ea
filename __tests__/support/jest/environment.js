const { TestEnvironment } = require('jest-environment-node');

/** Gives a test `outside`, which holds what Jest's sandbox hides: its worker's own `require`, `Date` and `process`. */
module.exports = class extends TestEnvironment {
  ownWarn = console.warn;

  constructor(config, context) {
    super(config, context);
    this.global.outside = { require, Date, process, cacheDirectory: config.projectConfig.cacheDirectory };
  }

  async setup() {
    await super.setup();
    // A test spies on its own console, so warnings from outside the sandbox go there too.
    console.warn = (...values) => this.global.console.warn(...values);
  }

  async teardown() {
    console.warn = this.ownWarn;
    await super.teardown();
  }
};
