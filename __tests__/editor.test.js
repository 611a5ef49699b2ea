const { TYPESCRIPT, destructure, writeTypedProject } = require('./support/cli');
const { testPlugin } = require('./suites/tsserver');

testPlugin(TYPESCRIPT);

test('destructure lsp points a project before TypeScript 7 to the plugin', () => {
  expect(destructure(writeTypedProject({}), 'lsp')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^destructure: lsp needs TypeScript 7\..*destructure\.macro\/typescript.*\n$/),
  });
});
