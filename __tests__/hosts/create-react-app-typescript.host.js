const { pathToFileURL } = require('node:url');
const { expectText, openPage } = require('../support/browser');
const { command } = require('../support/command');
const { installApp } = require('../support/hosts');

jest.setTimeout(600_000);

let app;
beforeAll(() => {
  app = installApp('create-react-app-typescript');
  app.write('.env', 'PUBLIC_URL=.\n');
  app.replace('package.json', /"build": .*/.exec(app.read('package.json'))[0], '"build": "react-scripts build"');
  app.init();
});
beforeEach(() => app.reset());

const expectBuiltPage = async (text) =>
  expectText(await openPage(pathToFileURL(app.file('build/index.html')).href), 'h1', text);
const makeBare = () => app.replace('src/Card.tsx', 'const { title, count } = ', '');

test("the declared form passes the app's own type checker", async () => {
  expect(app.run('react-scripts', ['build'], { CI: 'true' })).toMatchObject({ status: 0 });
  await expectBuiltPage('INBOX 3.0');
});

test('the bare form builds through destructure check', async () => {
  makeBare();
  app.replace('src/Card.tsx', 'toFixed(1)', 'toFixed(2)');
  expect(command(app.file('.'), 'npm', 'run', 'build')).not.toContain('no-undef');
  await expectBuiltPage('INBOX 3.00');
});

test('destructure check still catches a wrong type', () => {
  makeBare();
  app.replace('src/Card.tsx', 'title.toUpperCase', 'count.toUpperCase');
  expect(app.run('destructure', ['check'])).toEqual({
    status: 1,
    output: expect.stringMatching(/^src\/Card\.tsx\(10,24\): error TS2339/),
  });
});
