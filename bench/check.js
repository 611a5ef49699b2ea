// `destructure check` on the app, against tsc on the same app ejected.
const fs = require('node:fs');
const path = require('node:path');
const { appFiles } = require('./app');
const { root } = require('./compile');
const { median } = require('./measure');
const { inScratch, run } = require('./scratch');

const CLI = path.join(root, 'dist/cli/main.js');
const ROUNDS = 7;

/** In milliseconds. The shell's `times` gives the CPU time of every thread and process below it. */
function timeNode(args, cwd) {
  const node = [process.execPath, '--require', path.join(__dirname, 'wait-for-children.js'), ...args];
  const start = performance.now();
  const printed = run('bash', ['-c', '"$@" && times', 'bash', ...node], cwd);
  const elapsed = performance.now() - start;
  const times = [
    ...printed
      .split('\n')
      .at(-1)
      .matchAll(/(\d+)m([\d.]+)s/g),
  ];
  return { elapsed, cpu: times.reduce((sum, [, minutes, seconds]) => sum + minutes * 60_000 + seconds * 1000, 0) };
}

function install(folder, version) {
  run('npm', ['install', '--prefix', folder, '--prefer-offline', `typescript@${version}`], folder);
  fs.mkdirSync(path.join(folder, 'node_modules/@types'));
  fs.symlinkSync(root, path.join(folder, 'node_modules/destructure.macro'));
  for (const name of ['react', '@types/react'])
    fs.symlinkSync(path.join(root, 'node_modules', name), path.join(folder, 'node_modules', name));
}

function checkAgainstTsc(version) {
  const files = ['app', 'ejected'].flatMap((copy) =>
    Object.entries(appFiles()).map(([name, text]) => [`${copy}/${name}`, text]),
  );
  return inScratch(Object.fromEntries(files), (folder) => {
    install(folder, version);
    const [app, ejected, tsc] = ['app', 'ejected', 'node_modules/typescript/bin/tsc'].map((name) =>
      path.join(folder, name),
    );
    run(process.execPath, [CLI, 'expand', '.', '--write'], ejected);
    const rounds = Array.from({ length: ROUNDS }, () => [timeNode([CLI, 'check'], app), timeNode([tsc], ejected)]);
    const compare = (clock) => ({
      time: median(rounds.map(([ours]) => ours[clock])),
      baseline: median(rounds.map(([, theirs]) => theirs[clock])),
    });
    return { typescript: run(process.execPath, [tsc, '--version']), cpu: compare('cpu'), elapsed: compare('elapsed') };
  });
}

module.exports = { checkAgainstTsc };
