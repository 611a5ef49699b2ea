// An edit to a JSON config gives the right value, and keeps every character that was there.
const fc = require('fast-check');
const tools = require('../../dist/tools');

const { Document } = tools['cli/init/config/document'];
const { Setting } = tools['cli/init/config/setting'];

const SETTINGS = { seed: Number(process.env.FC_SEED ?? 1), numRuns: Number(process.env.FC_RUNS ?? 400) };
const GAPS = ['', '', ' ', '\n', '\n  ', '\r\n\t', ' // a, ] }\n', ' /* b, " */ ', '\n/* c\n, */\n'];

const key = fc.constantFrom('a', 'b', 'c');
const scalar = fc.constantFrom(1, true, null, 'x', '// ,]');
const { object } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, scalar, fc.array(tie('value'), { maxLength: 3 }), tie('object')),
  object: fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
}));
const layout = fc.infiniteStream(fc.nat(GAPS.length - 1));

function write(value, choices) {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const gap = () => GAPS[choices.next().value];
  const isArray = Array.isArray(value);
  const items = Object.entries(value).map(
    ([name, item]) => gap() + (isArray ? '' : `"${name}":${gap()}`) + write(item, choices) + gap(),
  );
  const body = items.join(',') + (items.length > 0 && gap() === '' ? ',' : '') + gap();
  return isArray ? `[${body}]` : `{${body}}`;
}

const read = (text) => new Function(`return (${text});`)();
const commentsOf = (text) => text.match(/\/\/ a.*|\/\* [bc][^]*?\*\//g);

function edited(value, choices, edit) {
  const before = write(value, choices);
  const document = new Document('config.json', before);
  edit(new Setting(document));
  expect(commentsOf(document.text)).toEqual(commentsOf(before));
  return { before, after: document.text };
}

function expectOnlyAdded({ before, after }) {
  let matched = 0;
  for (const character of after.replace(/\s/g, '')) if (character === before.replace(/\s/g, '')[matched]) matched += 1;
  expect(matched).toBe(before.replace(/\s/g, '').length);
}

test('setting a new key', () => {
  const property = fc.property(object, object, layout, (outer, inner, choices) => {
    const texts = edited({ ...outer, in: inner }, choices, (root) => root.at('in', 'new', 'deep').set([{ on: 1 }]));
    expect(read(texts.after)).toEqual({ ...outer, in: { ...inner, new: { deep: [{ on: 1 }] } } });
    expectOnlyAdded(texts);
  });
  fc.assert(property, SETTINGS);
});

test('adding to a list', () => {
  const property = fc.property(fc.array(object, { maxLength: 3 }), fc.boolean(), layout, (list, isFirst, choices) => {
    const texts = edited({ list }, choices, (root) => root.at('list').add(isFirst ? 'first' : 'last', 'new'));
    expect(read(texts.after)).toEqual({ list: isFirst ? ['new', ...list] : [...list, 'new'] });
    expectOnlyAdded(texts);
  });
  fc.assert(property, SETTINGS);
});

test.each([
  ['first', ['new', 'old']],
  ['last', ['old', 'new']],
])('adding %s to a lone string makes a list', (place, list) => {
  const document = new Document('config.json', '{ "list": "old" }');
  new Setting(document).at('list').add(place, 'new');
  expect(read(document.text)).toEqual({ list });
});
