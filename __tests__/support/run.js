const { once } = require('node:events');
const path = require('node:path');
const { Worker } = require('node:worker_threads');
const { build, builtName, listFiles } = require('./build');
const { writeProject } = require('./project');

// A worker has Node's own loader and linker, which Jest replaces, and sharing one saves a process for each program.
let worker;
afterAll(() => worker?.terminate());

/** Runs files as they are, and returns what they gave to `console.log`. Programs share globals, and run one at a time. */
async function runFiles(files, entry, type = 'module') {
  worker ??= new Worker(path.join(__dirname, 'run-worker.js'));
  worker.postMessage({ file: path.join(writeProject(files, type), builtName(entry)), type });
  const [{ printed, failure }] = await once(worker, 'message');
  if (failure === undefined) return printed;
  const listing = Object.entries(files).map(([name, text]) => `--- ${name}\n${text}`);
  throw new Error([failure, ...listing].join('\n'));
}

/** Compiles every file of a project with the settings of `compile`, then runs it. */
function runProject(dir, entry, { format = 'module', ...settings } = {}) {
  return runFiles(build(dir, listFiles(dir), { format, ...settings }), entry, format);
}

module.exports = { runFiles, runProject };
