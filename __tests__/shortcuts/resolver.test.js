const fs = require('node:fs');
const path = require('node:path');
const { create } = require('enhanced-resolve');
const { globSync } = require('tinyglobby');
const core = require('../../dist/core');
const { root } = require('../support/install');
const { writeProject } = require('../support/project');

const { Disk } = core['compiler/modules/disk/disk'];
const { rulesFor } = core['compiler/modules/resolve/rules'];
const { plainlyNamedFile } = core['compiler/modules/resolve/shortcut'];

const packageSpecifiers = globSync('node_modules/{*,@*/*}/package.json', { cwd: root }).flatMap((file) => {
  const { exports } = JSON.parse(fs.readFileSync(path.join(root, file), 'utf8'));
  const subpaths = Object.keys(exports ?? {}).filter((key) => key.startsWith('./'));
  return ['.', ...subpaths.slice(0, 3)].map((subpath) =>
    path.posix.join(file.slice('node_modules/'.length), '..', subpath.replace('*', 'index')),
  );
});

const FILES =
  `index.js both.js both.ts both.d.ts both/index.js typed.tsx typed.d.ts data.json dotted.name.js native.mjs native.d.mts
   folder/index.ts folder/index.d.ts main/index.js main/lib.js swapped/a.js swapped/b.js chart.js/index.js
   node_modules/wild/lib/a.js node_modules/wild/lib/own/b.js node_modules/wild/other/b.js node_modules/wild/lib/hidden.js
   node_modules/short/lib/main.js node_modules/short/lib/main.d.ts`.split(/\s+/);

const project = writeProject({
  ...Object.fromEntries(FILES.map((name) => [name, ''])),
  'main/package.json': '{ "main": "lib.js" }',
  'swapped/package.json': '{ "browser": { "./a.js": "./b.js" } }',
  'node_modules/wild/package.json': JSON.stringify({
    exports: { './*': { import: './lib/*.js' }, './own/*': './other/*.js', './hidden': null },
  }),
  'node_modules/mixed/package.json': '{ "exports": { "./*": "./*.js", "import": "./a.js" } }',
  'node_modules/mixed/a.js': '',
  'node_modules/short/package.json': '{ "main": "lib/main", "types": "lib/main" }',
});

const projectSpecifiers = [
  ...`. ./ ./both ./both/ ./both.js ./both.ts ./typed ./typed.js ./typed.jsx ./data ./dotted.name ./native.mjs ./folder
      ./folder/.. ./main ./swapped/a ./swapped/a.js ./chart.js ./both.js?raw ./missing wild/a wild/own/b wild/hidden
      short mixed mixed/a`.split(/\s+/),
  path.join(project, 'both'),
];

describe.each([
  ['Node', 'import', { conditions: ['node'], mainFields: ['main'] }],
  ['require', 'require', { conditions: ['node'], mainFields: ['main'] }],
  ['a browser', 'import', { conditions: ['browser', 'module'], mainFields: ['browser', 'module', 'main'] }],
  ['types', 'types', { conditions: ['node'], mainFields: ['main'] }],
])('for %s, the short cut agrees with the resolver library', (_, purpose, target) => {
  test.each([
    ['every installed package', root, packageSpecifiers],
    ['each way to write a path', project, projectSpecifiers],
  ])('on %s', (_, folder, specifiers) => {
    const rules = rulesFor(target, purpose);
    const [disk, resolve] = [new Disk(), create.sync({ ...rules, symlinks: false })];
    const answers = specifiers
      .map((specifier) => [specifier, plainlyNamedFile(disk, folder, specifier, rules)])
      .filter(([, file]) => file);
    expect(answers).toEqual(answers.map(([specifier]) => [specifier, resolve(folder, specifier)]));
    expect(answers.length).toBeGreaterThan(specifiers.length / 2);
  });
});
