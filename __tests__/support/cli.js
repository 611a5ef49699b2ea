const { spawn, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { BRIEF_RUN, offlineEnv } = require('./command');
const { writeProgram } = require('./programs');

const root = path.join(__dirname, '../..');

const CLI = path.join(root, 'dist/cli/main.js');
const TYPESCRIPT = path.join(root, 'node_modules/typescript');

/** Runs Node, and gives its exit code and what it printed. */
function runNode(cwd, ...args) {
  const options = { cwd, env: offlineEnv, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  return { status, stdout, stderr };
}

function destructure(cwd, ...args) {
  // To preload a file, Node reads the folder's package.json, which is broken in some tests of `init`.
  const flags = args[0] === 'init' ? [] : BRIEF_RUN;
  return runNode(cwd, ...flags, CLI, ...args);
}

/** Ejects a project in place, and gives what plain tsc then prints. */
function tscOnEjected(dir, ...args) {
  expect(destructure(dir, 'expand', '.', '--write').status).toBe(0);
  const flags = args.includes('--pretty') ? args : [...args, '--pretty', 'false'];
  return runNode(dir, ...BRIEF_RUN, 'node_modules/typescript/bin/tsc', ...flags).stdout;
}

/**
 * Runs `work` during a watch. It is given a function that waits for the next run, and gives what that printed. Given
 * some text, that function skips the runs that don't print it.
 */
async function whileWatching(cwd, args, work, nodeArgs = []) {
  const log = fs.openSync(path.join(cwd, 'check.log'), 'w');
  const options = { cwd, env: offlineEnv, stdio: ['ignore', log, log] };
  const child = spawn(process.execPath, [...BRIEF_RUN, ...nodeArgs, CLI, 'check', ...args], options);
  const exited = new Promise((resolve) => child.on('exit', resolve));
  let seen = 0;
  async function nextRun(text = '') {
    const deadline = Date.now() + 30_000;
    for (;;) {
      const unseen = fs.readFileSync(path.join(cwd, 'check.log'), 'utf8').slice(seen);
      const [run] = /^[^]*?Watching for file changes\.\n/.exec(unseen) ?? [];
      seen += run?.length ?? 0;
      if (run?.includes(text)) return run;
      if (child.exitCode !== null || Date.now() > deadline) throw new Error(`The watch got no further than: ${unseen}`);
      await sleep(20);
    }
  }
  try {
    await work(nextRun);
  } finally {
    child.kill();
    await exited;
    fs.closeSync(log);
  }
}

const COMPILER_OPTIONS = {
  strict: true,
  noUnusedLocals: true,
  module: 'node16',
  target: 'es2020',
  lib: ['es2020'],
  types: [],
  skipLibCheck: true,
};

/** A project with the macro and TypeScript installed. */
function writeTypedProject(files, compilerOptions = {}, typescript = TYPESCRIPT) {
  const dir = writeProgram({
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions } }),
    ...files,
  });
  const installed = path.join(dir, 'node_modules/destructure.macro');
  fs.mkdirSync(installed, { recursive: true });
  for (const entry of ['package.json', 'typescript.js', 'dist'])
    fs.symlinkSync(path.join(root, entry), path.join(installed, entry));
  fs.symlinkSync(typescript, path.join(dir, 'node_modules/typescript'), 'junction');
  return dir;
}

/** Uses each kind of name with its real type, and has no error. */
const SHOP = {
  'shop.ts': `
    export interface Options { size: number }
    export class Cart { total = 0 }
    export enum Size { Small, Large }
    export const price = (cart: Cart): number => cart.total;`,
  'index.ts': `
    const extras = { vat: 0.2 };
    exportAll('./shop.js', extras);`,
  'main.ts': `
    import { vat, type Options } from './index.js';
    useAll('./index.js');
    const theme = { gap: 8, tint: 'teal' };
    const labels = { a: 'A' };

    export function run(options: Options): string {
      use(options, 'size as count');
      useAll(theme);
      const cart: Cart = new Cart();
      const size: Size = Size.Small;
      const keys: 'a'[] = keysOf(labels);
      return tint.repeat(gap + count + size + price(cart) * vat) + labels[keys[0]];
    }`,
  'maps.ts': `
    const mixed = { size: 1, 'max-age': 'long' };
    export const plain: Map<string, number | string> = mapOf(mixed);
    export const merged = mapOf({ on: true }, './shop.js', new Map([['count', 1]]));
    export const none: Map<string, never> = mapOf({});
    export class Form {
      private id = 1;
      title = '';
      fields = (): Map<string, number | string | (() => unknown)> => mapOf(pick(this, 'id', 'title'));
    }`,
  'kit.js': Buffer.from('export const make = () => ({ depth: 1 });'),
  'kit.d.ts': Buffer.from(
    'export interface Made { depth: number }\nexport type Depth = number;\nexport function make(): Made;',
  ),
  'declared.ts': `
    import type * as shop from './shop.js';
    useAll('./kit.js', shop);
    use('./kit.js', 'Depth');
    exportAll(pick('./kit.js', 'Made'));
    export const made: Made = make(), depth: Depth = made.depth, options: Options = { size: depth };`,
  'local.ts': `
    class Box { side = 1 }
    enum Tone { Dark }
    function open() {
      use({ Crate: Box, Shade: Tone }, 'Crate', 'Shade');
      const crate: Crate = new Crate(), shade: Shade = Shade.Dark;
      return crate.side + shade;
    }
    open();`,
};

module.exports = { CLI, SHOP, TYPESCRIPT, destructure, runNode, tscOnEjected, whileWatching, writeTypedProject };
