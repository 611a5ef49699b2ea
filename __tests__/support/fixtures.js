const fs = require('node:fs');
const path = require('node:path');
const { listFiles } = require('./build');

const CASES = path.join(__dirname, '../../__fixtures__/cases');

function readFixture(name) {
  const dir = path.join(CASES, name);
  const all = listFiles(dir);
  const read = (file) => (all.includes(file) ? fs.readFileSync(path.join(dir, file), 'utf8') : undefined);
  const { pluginOptions, throws } = JSON.parse(read('options.json') ?? '{}');
  const [, at, code] = throws?.match(/^(\S+) \[(.+)\]$/) ?? [];
  const subject = all.find((file) => file.startsWith('code.'));
  return {
    name,
    dir,
    subject,
    entry: all.find((file) => file.startsWith('run.')) ?? subject,
    files: all.filter((file) => !/^(output\.\w+|options\.json|stdout\.txt)$/.test(file)),
    options: pluginOptions?.destructure,
    prints: read('stdout.txt')?.trimEnd(),
    error: throws && { at, code },
  };
}

const foldersIn = (dir) => fs.readdirSync(dir).filter((name) => fs.statSync(path.join(dir, name)).isDirectory());

const fixtures = foldersIn(CASES).flatMap((group) =>
  foldersIn(path.join(CASES, group)).map((name) => readFixture(`${group}/${name}`)),
);

module.exports = {
  CASES,
  working: fixtures.filter(({ error }) => !error),
  failing: fixtures.filter(({ error }) => error),
};
