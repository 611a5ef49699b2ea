const fs = require('node:fs');
const path = require('node:path');
const { applyPatch } = require('diff');

/** Makes the changes that `destructure init` left to the user, exactly as it printed them. */
function applyPrinted(dir, output) {
  const [, tasks = ''] = output.split('\nLeft to do:\n');
  for (const [patch, name] of tasks.matchAll(/^--- a\/(.*)\n(?:[-+@ \\][^\n]*\n)+/gm)) {
    const file = path.join(dir, name);
    fs.writeFileSync(file, applyPatch(fs.readFileSync(file, 'utf8'), patch));
  }
}

module.exports = { applyPrinted };
