// Keeps one ESLint instance, as an editor or a bundler's plugin does, and lints the files of each message.
const path = require('node:path');

const [name, options] = process.argv.slice(2);
const { ESLint } = require(name);

const linted = [];
const create = ({ filename }) => (linted.push(path.basename(filename)), {});
const plugins = { spy: { rules: { linted: { create } } } };
const overrideConfig = { rules: { 'spy/linted': 'error' }, ...(ESLint.configType !== 'flat' && { plugins: ['spy'] }) };
const eslint = new ESLint({ ...JSON.parse(options), plugins, overrideConfig });

process.on('message', async (patterns) => {
  const results = await eslint.lintFiles(patterns);
  const reports = results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, message }) => `${path.basename(filePath)}:${line}:${column} ${message}`),
  );
  process.send({ reports: reports.sort(), linted: linted.splice(0).sort() });
});
