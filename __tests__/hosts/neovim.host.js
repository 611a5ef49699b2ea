const { execFileSync } = require('node:child_process');
const { installApp } = require('../support/hosts');

let app;
beforeAll(() => {
  app = installApp('neovim');
}, 600_000);

test('Neovim, set up as the docs say, sees bound names through a barrel and follows an unsaved edit', () => {
  const args = [
    '--headless',
    '-n',
    '-i',
    'NONE',
    '-u',
    'init.lua',
    'src/main.ts',
    '-c',
    'luafile session.lua',
    '-c',
    'qall!',
  ];
  const seen = JSON.parse(execFileSync('nvim', args, { cwd: app.file('.'), encoding: 'utf8', timeout: 100_000 }));
  expect(seen).toMatchObject({
    diagnostics: [{ line: 5, column: 28, message: "Cannot find name 'tinnt'. Did you mean 'tint'?" }],
    hover: expect.stringContaining('const tint: string'),
    definition: {
      targetUri: expect.stringMatching(/src\/theme\.ts$/),
      targetSelectionRange: { start: { character: 31 } },
    },
  });
}, 120_000);
