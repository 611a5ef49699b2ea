module.exports = {
  // The tests are plain CommonJS and load the built package, as a user's Babel does.
  transform: {},
  roots: ['<rootDir>/__tests__'],
  testMatch: ['**/*.test.js'],
  setupFiles: ['<rootDir>/__tests__/support/quiet.js'],
  // Jest's default would leave one of two cores idle.
  maxWorkers: '100%',
  testTimeout: 60_000,
};
