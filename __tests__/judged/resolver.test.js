const fs = require('node:fs');
const path = require('node:path');
const { create } = require('enhanced-resolve');
const { globSync } = require('tinyglobby');
const { Disk } = require('../../dist/modules/disk/disk');
const { plainlyNamedFile } = require('../../dist/modules/resolve/shortcut');
const { root } = require('../support/install');

const specifiers = globSync('node_modules/{*,@*/*}/package.json', { cwd: root }).flatMap((file) => {
  const { exports } = JSON.parse(fs.readFileSync(path.join(root, file), 'utf8'));
  const subpaths = Object.keys(exports ?? {}).filter((key) => key.startsWith('./'));
  return ['.', ...subpaths.slice(0, 3)].map((subpath) =>
    path.posix.join(file.slice('node_modules/'.length), '..', subpath),
  );
});

test.each([
  ['Node', { conditionNames: ['import', 'node'], mainFields: ['main'], aliasFields: [] }],
  ['require', { conditionNames: ['require', 'node'], mainFields: ['main'], aliasFields: [] }],
  [
    'a browser',
    {
      conditionNames: ['import', 'browser', 'module'],
      mainFields: ['browser', 'module', 'main'],
      aliasFields: ['browser'],
    },
  ],
])('for %s, the short cut agrees with the resolver library on every installed package', (_, given) => {
  const rules = { ...given, extensions: ['.js', '.json'] };
  const [disk, resolve] = [new Disk(), create.sync({ ...rules, symlinks: false })];
  const answers = specifiers
    .map((specifier) => [specifier, plainlyNamedFile(disk, root, specifier, rules)])
    .filter(([, file]) => file);
  expect(answers).toEqual(answers.map(([specifier]) => [specifier, resolve(root, specifier)]));
  expect(answers.length).toBeGreaterThan(specifiers.length / 2);
});
