const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { command, env } = require('./support/command');
const { install, root, scratchFolder } = require('./support/install');

const scratch = scratchFolder();
const app = path.join(scratch, 'app');

const FILES = {
  'yarn.lock': '',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, module: 'preserve', lib: ['es2020'], types: [], skipLibCheck: true },
  }),
  'index.ts': "import { exportAll } from 'destructure.macro';\nexportAll({ gap: 8 });",
  'main.ts': `import { use } from 'destructure.macro';
import { compose } from 'redux';
import * as theme from './index';
use(theme, 'gap');
export const text: string = compose((size: number) => size)(gap);`,
};

let registry;

function yarn(...args) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [path.join(scratch, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js'), ...args],
    {
      cwd: app,
      encoding: 'utf8',
      env: {
        ...env,
        YARN_NPM_REGISTRY_SERVER: registry,
        YARN_GLOBAL_FOLDER: path.join(scratch, 'yarn'),
        YARN_ENABLE_TELEMETRY: 'false',
        YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
      },
    },
  );
  return { status, output: stdout + stderr };
}

beforeAll(() => {
  fs.writeFileSync(path.join(scratch, 'package.json'), '{}');
  install(scratch, '@yarnpkg/cli-dist@4');
  registry = command(scratch, 'npm', 'config', 'get', 'registry').trim();

  // This packs the present build. In the checkout, npm would build again while other tests read it.
  const manifest = require('../package.json');
  const built = path.join(scratch, 'built');
  fs.cpSync(path.join(root, 'dist'), path.join(built, 'dist'), { recursive: true });
  fs.writeFileSync(path.join(built, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const [{ filename }] = JSON.parse(command(built, 'npm', 'pack', '--json'));

  const { typescript, redux } = manifest.devDependencies;
  const dependencies = { 'destructure.macro': `file:../built/${filename}`, typescript, redux };
  fs.mkdirSync(app);
  for (const [name, text] of Object.entries({ ...FILES, 'package.json': JSON.stringify({ dependencies }) }))
    fs.writeFileSync(path.join(app, name), text);
  expect(yarn('install')).toEqual({ status: 0, output: expect.any(String) });
}, 300_000);

test("under Yarn's Plug'n'Play, check prints what tsc does of the ejected project", () => {
  expect(fs.readdirSync(app)).toContain('.pnp.cjs');
  const fault = "error TS2322: Type 'number' is not assignable to type 'string'.\n";
  expect(yarn('destructure', 'check')).toEqual({ status: 1, output: `main.ts(5,14): ${fault}` });
  expect(yarn('destructure', 'expand', '.', '--write').status).toBe(0);
  expect(yarn('tsc', '--noEmit').output).toBe(`main.ts(3,14): ${fault}`);
});
