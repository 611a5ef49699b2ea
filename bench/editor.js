// What a keystroke costs an editor's server, on the app and on the same app ejected.
const fs = require('node:fs');
const { LspClient } = require('../__tests__/support/editor/lsp');
const { TsServer } = require('../__tests__/support/editor/tsserver');
const { median } = require('./measure');

const FILES = {
  'a plain file that imports a barrel': 'src/App.tsx',
  'one that a barrel also passes on': 'src/pages/SalesOrderPage.tsx',
  'a file that uses the macro': 'src/features/salesOrder/components/SalesOrderList.tsx',
  'a source that most of the app reads': 'src/lib/theme.ts',
};
const [WARM_UP, ROUNDS, KEYSTROKES] = [2, 5, 15];

/** In milliseconds, of a process and those below it. Linux counts in hundredths of a second. */
function cpuOf(pid) {
  const [user, system] = fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
  const children = fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return children.reduce((sum, child) => sum + cpuOf(child), 10 * (Number(user) + Number(system)));
}

/** Each keystroke lengthens a name, and is followed by the requests for completions and diagnostics. */
async function perKeystroke(editor, name) {
  const start = cpuOf(editor.process.pid);
  for (let count = 1; count <= KEYSTROKES; count += 1) {
    await editor.type(name, `${editor.saved(name)}\nvoid ${'q'.repeat(count)}`);
    await editor.completions(name, editor.documentOf(name).positionAt(Infinity));
    await editor.diagnostics(name);
  }
  return (cpuOf(editor.process.pid) - start) / KEYSTROKES;
}

async function keystrokesAgainstEjected({ app, ejected, typescript }) {
  const isNative = parseInt(typescript) >= 7;
  const editors = await Promise.all([app, ejected].map((dir) => new (isNative ? LspClient : TsServer)(dir).start()));
  const results = {};
  for (const [label, name] of Object.entries(FILES)) {
    const times = [[], []];
    for (let round = -WARM_UP; round < ROUNDS; round += 1) {
      for (const [side, editor] of editors.entries()) {
        const time = await perKeystroke(editor, name);
        if (round >= 0) times[side].push(time);
      }
    }
    results[label] = { time: median(times[0]), baseline: median(times[1]) };
    for (const editor of editors) await editor.reset();
  }
  for (const editor of editors) await editor.close();
  return results;
}

module.exports = { keystrokesAgainstEjected };
