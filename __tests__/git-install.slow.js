const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { command } = require('./support/command');
const { buildAndRun, copySources, createConsumer, scratchFolder } = require('./support/install');

const scratch = scratchFolder();
const app = path.join(scratch, 'app');

// Slow, because npm installs every development dependency in order to run `prepare`.
beforeAll(() => {
  const repository = path.join(scratch, 'repository');
  const git = (...args) => command(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=', ...args);
  copySources(repository);
  git('init');
  git('add', '.');
  git('commit', '--no-gpg-sign', '--message', 'Sources');
  createConsumer(app, `git+${pathToFileURL(repository)}`);
}, 600_000);

test.each(['macros', 'destructure.macro/plugin'])(
  'installed from a git URL, it compiles an app through %s',
  (plugin) => {
    expect(buildAndRun(app, plugin)).toMatch(/^Total +€9\.40$/m);
  },
);
