// Random programs that make and change objects. `a`, `b` and `c` always hold objects, and `nest` keeps its shape.
const fc = require('fast-check');

const FLAGS = 3;

/** The key that other code adds to an open object, which need not be listed. */
const FOREIGN = 'foreign';

const key = fc.constantFrom('k1', 'k2', 'k3', 'k4');
const variable = fc.constantFrom('a', 'b', 'c');
const template = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw(strings, ...values));

const place = fc.oneof({ arbitrary: variable, weight: 4 }, fc.constantFrom('nest.inner', 'nest.deep.leaf'));
const literal = fc.array(key, { maxLength: 2 }).map((keys) => `{ ${keys.map((name) => `${name}: 1`)} }`);

const value = fc.oneof(
  literal,
  place,
  template`{ ...${place}, ${key}: 1 }`,
  template`{ [${key.map(JSON.stringify)}]: 1 }`,
  template`Object.assign({}, ${place}, ${literal})`,
  template`Object.assign(${place}, ${literal})`,
  template`(FLAG ? ${place} : ${literal})`,
  template`make(${place})`,
  template`same(${place})`,
  template`wrap(${place}).held`,
  template`new Child(${literal})`,
  template`(({ ${key}: _, ...rest }) => rest)(${place})`,
  template`{ ...Object.freeze({ ...${place} }) }`,
  template`{ ...{ get ${key}() { return 1; }, action() {} } }`,
  template`{ [NAME]: 1, ...(FLAG && ${literal}) }`,
  template`[${place}, ${literal}][0]`,
  fc.constant('Object.fromEntries(table)'),
  template`new Map([['held', ${place}]]).get('held')`,
  template`new Child(${literal}).grow()`,
  template`create(${literal})`,
  fc.constantFrom('fresh()', 'shared', '{ ...shared }'),
);

const simple = fc.oneof(
  template`${place}.${key} = 1;`,
  template`${place} = ${value};`,
  template`${place}.${key} ??= 1;`,
  template`delete ${place}.${key};`,
  template`mark(${place});`,
  template`set(${place}, ${key.map(JSON.stringify)});`,
  template`wrap(${place}).held.${key} = 1;`,
  template`Object.defineProperty(${place}, ${key.map(JSON.stringify)}, { value: 1, enumerable: true, writable: true, configurable: true });`,
  template`for (const name in ${place}) ${place}[name] = 1;`,
  template`[${place}, ${place}].forEach((item) => { item.${key} = 1; });`,
  template`{ const alias = ${place}; alias.${key} = 1; }`,
  template`{ const { inner } = nest; inner.${key} = 1; }`,
  template`${place}[NAME] = 1;`,
  template`${place}['k' + [1, 2].length] = 1;`,
  template`Object.assign(${place}, ${place});`,
  template`[${variable}, ${variable}] = [${place}, ${literal}];`,
  template`{ const list = [${place}]; list[0].${key} = 1; }`,
  template`{ const box = {}; box.held = ${place}; box.held.${key} = 1; }`,
  template`{ const one = fresh(), two = fresh(); one.${key} = 1; ${variable} = two; }`,
  template`for (const item of [${place}, ${place}]) item.${key} = 1;`,
  template`for (const name of ['k1', 'k4']) ${place}[name] = 1;`,
  template`call(() => { ${place}.${key} = 1; });`,
  template`${place}.fill = tool.fill; a.fill?.();`,
  template`stamp(${place});`,
  template`table.set(${key.map(JSON.stringify)}, 1);`,
  template`table.delete(${key.map(JSON.stringify)});`,
  fc.constantFrom('touch();', 'swap();', 'tool.fill.call(b);'),
);

const statement = fc.oneof(
  { arbitrary: simple, weight: 8 },
  template`if (FLAG) { ${simple} }`,
  template`if (FLAG) { ${simple} } else { ${simple} }`,
  template`(() => { ${simple} })();`,
  template`for (let turn = 0; turn < 2; turn++) { ${simple} }`,
);

const statements = fc.array(statement, { maxLength: 4 }).map((list) => list.join('\n'));

const LIBRARY = `
export const shared = { k2: 1 };
shared.library = 1;
export const create = (from) => ({ created: 1, ...from });
export function stamp(target) { target.${FOREIGN} = 1; }`;

const PRELUDE = `
import { create, shared, stamp } from './library.js';
const NAME = 'named';
const table = new Map([['k1', 1]]);
const fresh = () => ({ k3: 1 });
const call = (callback) => callback();
function make(from) { const made = { ...from }; made.made = 1; return made; }
function mark(target) { target.marked = 1; }
function set(target, name) { target[name] = 1; }
function touch() { a.touched = 1; }
function swap() { c = { swapped: 1 }; }
const same = (given) => given;
const wrap = (held) => ({ held });
const tool = { fill() { this.filled = 1; } };
class Parent { base = 1; constructor(given) { Object.assign(this, given); } method() {} }
class Child extends Parent { constructor(given) { super(given); this.own = 1; } grow() { this.grown = 1; return this; } }`;

const subjects = fc.oneof({ arbitrary: place, weight: 9 }, fc.constant('table'));

/** Each program imports `LIBRARY`, calls `report(subject, keysOf(subject))` once, and reads `flags[0]` to `flags[FLAGS - 1]`. */
const programs = fc
  .tuple(literal, literal, literal, statements, subjects, statements)
  .map(([a, b, c, before, subject, after]) => {
    let flags = 0;
    const text = `${PRELUDE}
      let a = ${a}, b = ${b}, c = ${c};
      const nest = { inner: { k1: 1 }, deep: { leaf: {} } };
      ${before}
      report(${subject}, keysOf(${subject}));
      ${after}`.replaceAll('FLAG', () => `flags[${flags++}]`);
    return flags <= FLAGS ? text : undefined;
  })
  .filter(Boolean);

module.exports = { FLAGS, FOREIGN, LIBRARY, programs };
