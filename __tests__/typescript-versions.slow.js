const fs = require('node:fs');
const path = require('node:path');
const { node } = require('./support/command');
const { install, root, scratchFolder } = require('./support/install');

const scratch = scratchFolder();

// They are installed here and not as development dependencies, where each would claim the `tsc` command.
test.each(['4.9', '5', '7'])(
  'the type fixtures pass under TypeScript %s',
  (version) => {
    fs.writeFileSync(path.join(scratch, 'package.json'), '{}');
    install(scratch, `typescript@${version}`);
    const tsc = (...args) => node(scratch, 'node_modules/typescript/bin/tsc', ...args);
    expect(tsc('--version')).toContain(`Version ${version}.`);
    expect(tsc('--project', path.join(root, '__fixtures__', 'types'))).toBe('');
  },
  300_000,
);
