const path = require('node:path');
const { tsc } = require('./support/command');

test('tsc infers and refuses what the type fixtures expect', () => {
  const project = path.join(__dirname, '..', '__fixtures__', 'types');
  expect(tsc(project)).toBe('');
});
