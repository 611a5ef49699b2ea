// Real apps, with the packed tarball installed, and the means to run their tools.
const { spawn, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { command, env } = require('./command');
const { applyPrinted } = require('./init');
const { install, root } = require('./install');
const { writeProgram } = require('./programs');

const SHADOWING = `const outer = 1;
export function inner() {
  useAll({ outer: 2 });
  return outer;
}
`;

/** Each app's node_modules is kept from run to run, since installing is most of the time. */
function installApp(name) {
  const app = path.join(fs.realpathSync(os.tmpdir()), 'destructure-hosts', name);
  fs.mkdirSync(app, { recursive: true });
  const stale = fs.readdirSync(app).filter((entry) => entry !== 'node_modules');
  for (const entry of [...stale, 'node_modules/.cache', 'node_modules/.vite', 'node_modules/destructure.macro']) {
    fs.rmSync(path.join(app, entry), { recursive: true, force: true });
  }
  fs.cpSync(path.join(root, '__fixtures__', 'projects', name), app, { recursive: true });
  const [{ filename }] = JSON.parse(
    command(root, 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', app),
  );
  install(app, '--ignore-scripts', `./${filename}`);

  return {
    ...folderIn(app, app),
    reset() {
      this.setStrict(true);
      fs.rmSync(path.join(app, 'src'), { recursive: true });
      fs.cpSync(path.join(root, '__fixtures__', 'projects', name, 'src'), path.join(app, 'src'), { recursive: true });
    },

    setStrict(isOn) {
      this.write('package.json', this.read('package.json').replace(/"strict": \w+/, `"strict": ${isOn}`));
    },
    addWarning(relative) {
      this.write(relative, `${this.read(relative)}\n${SHADOWING}`);
    },

    /** Writes a project of its own inside the app, whose tools and packages it shares. */
    project(files) {
      const dir = fs.mkdtempSync(path.join(app, 'project-'));
      fs.cpSync(writeProgram(files), dir, { recursive: true });
      return folderIn(app, dir);
    },
  };
}

/** A tool is the name of a command, or its path from the app's node_modules. */
function folderIn(app, dir) {
  const file = (relative) => path.join(dir, relative);
  const launch = (tool, variables) => [
    path.resolve(app, 'node_modules', tool.includes('/') ? tool : `.bin/${tool}`),
    { cwd: dir, env: { ...env, NODE_ENV: undefined, JEST_WORKER_ID: undefined, ...variables } },
  ];
  return {
    file,
    read: (relative) => fs.readFileSync(file(relative), 'utf8'),
    write: (relative, text) => overwrite(file(relative), text),
    replace(relative, from, to) {
      expect(this.read(relative)).toContain(from);
      this.write(relative, this.read(relative).replace(from, to));
    },

    /** Sets the project up as a user would: by `destructure init`, and the lines that it prints. */
    init() {
      const { status, output } = this.run('destructure', ['init']);
      expect({ status, output }).toMatchObject({ status: 0 });
      applyPrinted(dir, output);
      expect(this.run('destructure', ['init']).output).toMatch(
        /No file needs a change.*\n\nNothing is left to do\.\n$/,
      );
    },

    /** Runs a script of package.json to its end. */
    runScript(name, variables) {
      return outcomeOf('npm', ['run', name], launch(process.execPath, variables)[1]);
    },

    /** Runs a tool to its end. */
    run(tool, args, variables) {
      const [program, options] = launch(tool, variables);
      return outcomeOf(program, args, options);
    },

    /** Runs `during` while a tool keeps running. It gets a function that gives what the tool has printed so far. */
    async serve(tool, args, variables, during) {
      const [program, options] = launch(tool, variables);
      const child = spawn(program, args, { ...options, detached: true });
      const exited = new Promise((resolve) => child.on('exit', resolve));
      let output = '';
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
      try {
        await during(() => stripVTControlCharacters(output));
      } catch (error) {
        error.message += `\n--- ${tool} printed\n${output.slice(-3000)}`;
        throw error;
      } finally {
        if (child.exitCode === null) process.kill(-child.pid, 'SIGINT');
        await exited;
      }
    },
  };
}

/**
 * On a busy disk, `writeFileSync` leaves a file empty for long enough that a watching tool builds from that. This
 * writes over the old text without emptying the file, padded to the old length, and then cuts the padding off.
 */
function overwrite(file, text) {
  const bytes = Buffer.from(text);
  const oldSize = fs.existsSync(file) ? fs.statSync(file).size : 0;
  const padding = Buffer.alloc(Math.max(0, oldSize - bytes.length), ' ');
  fs.writeFileSync(file, Buffer.concat([bytes, padding]), { flag: fs.constants.O_WRONLY | fs.constants.O_CREAT });
  if (padding.length > 0) fs.truncateSync(file, bytes.length);
}

function outcomeOf(program, args, options) {
  const { status, stdout, stderr } = spawnSync(program, args, { ...options, encoding: 'utf8' });
  return { status, output: stripVTControlCharacters(stdout + stderr) };
}

/** Retries an assertion until it holds. */
async function eventually(assert, seconds = 60) {
  for (const deadline = Date.now() + seconds * 1000; ;) {
    try {
      return await assert();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
  }
}

function freePort() {
  return new Promise((resolve) => {
    const server = net.createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address();
      server.close(() => resolve(String(port)));
    });
  });
}

const FIRST_REPORT = 'circle,square | star';

/** Changes to files that the macro only reads, each with what a cold build then reports. */
const EDITS = [
  [
    (app) => app.replace('src/shapes.js', 'export const square', 'export const oval = 1;\nexport const square'),
    'circle,oval,square | star',
  ],
  [(app) => app.replace('src/shapes.js', 'const oval', 'const kite'), 'circle,kite,square | star'],
  [(app) => app.replace('src/shapes.js', "export const square = 'boxy';", ''), 'circle,kite | star'],
  [(app) => app.write('src/icons/moon.js', "const moon = 'C';\nexport default moon;"), 'circle,kite | moon,star'],
];

/** Checks a report, then makes each edit and checks it again. */
async function throughEdits(app, check) {
  await check(FIRST_REPORT);
  for (const [edit, report] of EDITS) {
    edit(app);
    await check(report);
  }
}

module.exports = { FIRST_REPORT, eventually, freePort, installApp, throughEdits };
