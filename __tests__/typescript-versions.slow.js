const fs = require('node:fs');
const path = require('node:path');
const { testCheck } = require('./suites/check');
const { testLsp } = require('./suites/lsp');
const { testPlugin } = require('./suites/tsserver');
const { node } = require('./support/command');
const { install, root, scratchFolder } = require('./support/install');

// They are installed here and not as development dependencies, where each would claim the `tsc` command.
describe.each(['4.9', '5', '7.0', '7.1'])('under TypeScript %s', (version) => {
  const scratch = scratchFolder();
  const typescript = path.join(scratch, 'node_modules/typescript');
  beforeAll(() => {
    fs.writeFileSync(path.join(scratch, 'package.json'), '{}');
    install(scratch, `typescript@${version}`);
  }, 300_000);

  test('the type fixtures pass', () => {
    const tsc = (...args) => node(scratch, 'node_modules/typescript/bin/tsc', ...args);
    expect(tsc('--version')).toContain(`Version ${version}.`);
    expect(tsc('--project', path.join(root, '__fixtures__', 'types'))).toBe('');
  });

  describe('destructure check', () => testCheck(typescript));
  if (version === '5') describe('the editor', () => testPlugin(typescript));
  if (version.startsWith('7')) describe('destructure lsp', () => testLsp(typescript));
});
