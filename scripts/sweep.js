// Usage: npm run sweep [node_modules folder]. It loads every library there, so sweep only what you trust.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { judge } = require('./judge');

const given = path.resolve(process.argv[2] ?? '.');
const folder = path.basename(given) === 'node_modules' ? path.dirname(given) : given;
const inModules = (...parts) => path.join(folder, 'node_modules', ...parts);

function packageNames() {
  return fs
    .readdirSync(inModules())
    .filter((name) => !name.startsWith('.') && name !== '@types')
    .flatMap((name) =>
      name.startsWith('@') ? fs.readdirSync(inModules(name)).map((inner) => `${name}/${inner}`) : name,
    )
    .filter((name) => fs.existsSync(inModules(name, 'package.json')));
}

/** Loading a package whose entry is its command would run that command. */
function isCommand(name) {
  const { bin = {} } = JSON.parse(fs.readFileSync(inModules(name, 'package.json'), 'utf8'));
  const { resolve } = createRequire(path.join(folder, 'judged.js'));
  const commands = typeof bin === 'string' ? [bin] : Object.values(bin);
  try {
    return commands.some((file) => resolve(inModules(name, file)) === resolve(name));
  } catch {
    return false;
  }
}

function outcomeOf(name) {
  if (isCommand(name)) return { verdict: 'command' };
  try {
    return judge(folder, name);
  } catch (error) {
    return { verdict: 'failed', message: error.message };
  }
}

function printRefusals(refusals) {
  const reasons = new Map();
  for (const { name, message } of refusals) {
    const [, reason = message.split('\n')[0], place = '?'] = /all be read\. (.*) \((.*)\)\.$/m.exec(message) ?? [];
    if (!reasons.has(reason)) reasons.set(reason, new Map());
    const places = reasons.get(reason);
    places.set(place, [...(places.get(place) ?? []), name]);
  }
  for (const [reason, places] of reasons) {
    console.log(`refused: ${reason} (${[...places.values()].flat().length})`);
    for (const [place, names] of places) console.log(`  ${place}: ${names.join(', ')}`);
  }
}

const outcomes = packageNames().map((name) => ({ name, ...outcomeOf(name) }));
const having = (verdict) => outcomes.filter((outcome) => outcome.verdict === verdict);

printRefusals(having('refused'));
for (const { name, extra, missing } of having('wrong'))
  console.log(`wrong ${name}: extra [${extra}], missing [${missing}]`);
for (const { name, message } of having('failed')) console.log(`failed ${name}: ${message.split('\n')[0]}`);
console.log(
  ['exact', 'refused', 'wrong', 'failed'].map((verdict) => `${having(verdict).length} ${verdict}`).join(', '),
);
console.log(`skipped: ${having('unloadable').length} that don't load, ${having('command').length} commands`);
process.exitCode = having('wrong').length + having('failed').length > 0 ? 1 : 0;
