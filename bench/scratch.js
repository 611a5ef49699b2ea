const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { root } = require('./compile');

const run = (program, args, cwd = root) => execFileSync(program, args, { cwd, encoding: 'utf8' }).trim();

/** Runs some work in a folder that holds the given `{ name: text }` files, and then removes it. The work may be asynchronous. */
function inScratch(files, work) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'destructure-bench-')));
  const remove = () => fs.rmSync(folder, { recursive: true });
  let result;
  try {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text);
    }
    result = work(folder);
    return result instanceof Promise ? result.finally(remove) : result;
  } finally {
    if (!(result instanceof Promise)) remove();
  }
}

module.exports = { inScratch, run };
