module.exports = {
  // The tests are plain CommonJS and load the built package, as a user's Babel does.
  transform: {},
  roots: ['<rootDir>/__tests__'],
  testMatch: ['**/*.test.js'],
  testEnvironment: '<rootDir>/__tests__/support/jest/environment.js',
  setupFiles: ['<rootDir>/__tests__/support/jest/setup.js'],
  // Jest's default would leave one of two cores idle.
  maxWorkers: '100%',
  // Finished files' sandboxes would pile up to a gigabyte, which takes a worker longer to free than it is given to exit.
  workerIdleMemoryLimit: '400MB',
  testSequencer: '<rootDir>/__tests__/support/jest/sequencer.js',
  testTimeout: 60_000,
};
