const { pathToFileURL } = require('node:url');
const { format } = require('node:util');
const { parentPort } = require('node:worker_threads');

parentPort.on('message', async ({ file, type }) => {
  const lines = [];
  console.log = (...values) => lines.push(format(...values));
  try {
    await (type === 'commonjs' ? require(file) : import(pathToFileURL(file)));
    parentPort.postMessage({ printed: lines.join('\n') });
  } catch (error) {
    parentPort.postMessage({ failure: String(error) });
  }
});
