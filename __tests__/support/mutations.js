const fc = require('fast-check');

const TOKEN = /\s+|[\w$]+|'[^'\n]*'|"[^"\n]*"|\.\.\.|=>|[^]/g;
const WORD = /^[\w$'"]/;

const WORDS = `use useAll exportAll keysOf mapOf pick omit entries defaults this super arguments undefined null require
  module exports default Map Object Math __all__ __getattr__ __dir__ __proto__ let var await type '' '.' './*' '!./*'
  'default' 'a-b' '__proto__' 'node:path' './code.js' {} [] (0,x) x?.y a.b f() ...x`.split(/\s+/);

const WRAPPERS = [
  ['{', '}'],
  ['if (x) ', ''],
  ['label: ', ''],
  ['for (;;) ', ''],
  ['const {} = ', ''],
  ['export const { x } = ', ''],
  ['export default ', ''],
  ['void ', ''],
  ['function f() {', '}'],
  ['(async () => {', '})();'],
  ['class K { static {', '} }'],
  ['class K { m() {', '} }'],
  ['switch (x) { case 1: ', '}'],
  ['try {} catch (x) {', '}'],
  ['/* before */ ', ' // after'],
];

const CALLS = ['keysOf', 'mapOf', 'entries', 'useAll', 'Object.freeze'].map((name) => [`${name}(`, ')']);
const AROUND_WORDS = [...CALLS, ['pick(', ", 'x')"], ['omit(', ", 'x')"], ['({ ...', ' })'], ['(x ? ', ' : y)']];

const choose = (items, number) => items[number % items.length];

function onLines(change) {
  return (text, numbers, donors) => {
    const lines = text.split('\n');
    change(lines, numbers[0] % lines.length, numbers, donors);
    return lines.join('\n');
  };
}

function onWord(change) {
  return (text, [first, second]) => {
    const tokens = text.match(TOKEN) ?? [];
    const places = [...tokens.keys()].filter((index) => WORD.test(tokens[index]));
    const place = choose(places, first);
    if (place !== undefined) tokens[place] = change(tokens[place], second, tokens[choose(places, second)]);
    return tokens.join('');
  };
}

const around = ([before, after], text) => before + text + after;

const MUTATIONS = [
  onLines((lines, at) => lines.splice(at, 1)),
  onLines((lines, at, [, to]) => lines.splice(to % lines.length, 0, lines[at])),
  onLines((lines, at, [, to]) => lines.splice(to % lines.length, 0, ...lines.splice(at, 1))),
  onLines((lines, at, [, line], donors) => lines.splice(at, 0, choose(donors, line))),
  onLines((lines, at, [, wrapper]) => lines.splice(at, 1, around(choose(WRAPPERS, wrapper), lines[at]))),
  onWord((_, number) => choose(WORDS, number)),
  onWord((_, __, other) => other),
  onWord((word, number) => around(choose(AROUND_WORDS, number), word)),
];

const number = fc.noBias(fc.nat(1e6));

/** Gives functions that change a text a little. `donors` are lines that they may put in. */
const mutationsFrom = (donors) =>
  fc
    .array(fc.tuple(number, number, number), { minLength: 1, maxLength: 4 })
    .map(
      (steps) => (text) =>
        steps.reduce((changed, [kind, ...numbers]) => choose(MUTATIONS, kind)(changed, numbers, donors), text),
    );

module.exports = { mutationsFrom, number };
