// The app and the same app ejected, both installed.
const fs = require('node:fs');
const path = require('node:path');
const { appFiles } = require('./app');
const { root } = require('./compile');
const { inScratch, run } = require('./scratch');

const CLI = path.join(root, 'dist/cli/main.js');

function link(app, name, target) {
  const file = path.join(app, 'node_modules', name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.symlinkSync(target, file, 'junction');
}

/** Gives `work` the two folders, and the exact version of their TypeScript. */
function withApps(version, work) {
  const files = ['app', 'ejected'].flatMap((copy) =>
    Object.entries(appFiles()).map(([name, text]) => [`${copy}/${name}`, text]),
  );
  return inScratch(Object.fromEntries(files), (folder) => {
    const [app, ejected, tools] = ['app', 'ejected', 'tools'].map((name) => path.join(folder, name));
    run('npm', ['install', '--prefix', tools, '--prefer-offline', `typescript@${version}`], folder);
    const typescript = path.join(tools, 'node_modules/typescript');
    for (const copy of [app, ejected]) {
      link(copy, 'typescript', typescript);
      for (const name of ['react', '@types/react']) link(copy, name, path.join(root, 'node_modules', name));
    }
    link(app, 'destructure.macro', root);
    run(process.execPath, [CLI, 'expand', '.', '--write'], ejected);
    return work({ app, ejected, typescript: require(path.join(typescript, 'package.json')).version });
  });
}

module.exports = { CLI, withApps };
