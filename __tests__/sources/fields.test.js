const { testErrors, testPrograms } = require('../support/programs');

const stored = (store, start = '{ a: 1 }') =>
  `class A { box = ${start}; set(given) { ${store} } get() { useAll(this.box); return »b; } }`;

describe('a field that a method may fill with anything is not known', () => {
  testErrors('unknown-keys', {
    'an assignment': stored('this.box = given;'),
    'a logical assignment': stored('this.box ??= given;'),
    'a pattern': stored('({ box: this.box } = given);'),
    'a loop': stored('for (this.box of given);'),
    'a callback': stored('given.then((box) => { this.box = box; });'),
    'an alias of this': stored('const self = this; given(function (box) { self.box = box; });'),
    'Object.assign': stored('Object.assign(this, { box: given });'),
    'a copy of itself': stored('this.box = { ...this.box, ...given };'),
    'an arrow field': `class A { box = { a: 1 }; set = (given) => { this.box = given; }; get() { useAll(this.box); return »b; } }`,
    "a base class's setter": `class A { set value(given) { this.box = given; } }
      class B extends A { box = { a: 1 }; get() { useAll(this.box); return »b; } }`,
    "a constructor's callback": `class A { box = { a: 1 }; constructor(on) { on((given) => { this.box = given; }); } get() { useAll(this.box); return »b; } }`,
    'a field that a callback of the constructor reads': `class A { box = { a: 1 }; set(given) { this.box = given; }
      constructor(on) { on(() => { useAll(this.box); return »b; }); } }`,
    'a static field': `class A { static box = { a: 1 }; static set(given) { this.box = given; } static get() { useAll(this.box); return »b; } }`,
    "an object's key": `export const o = { box: { a: 1 }, set(given) { this.box = given; }, get() { useAll(this.box); return »b; } };`,
    'a field that only other code fills': `export class A { box = null; get() { useAll(»this.box); return b; } }`,
    'a list of its keys': `class A { box = { a: 1 }; set(given) { this.box = given; } get() { return keysOf(»this.box); } }`,
  });
});

testPrograms({
  'a field has the keys of each thing that is stored in it': {
    code: `class A { box = null; open() { this.box = { b: 2 }; return this; } get() { useAll(this.box); return b; } }
      console.log(new A().open().get());`,
    prints: '2',
  },
  'a field that nothing stores in keeps its list': {
    code: `class A { box = { a: 1 }; other = 0; set(n) { this.other = this.box.a + n; } get() { return keysOf(this.box); } }
      console.log(new A().get().join());`,
    prints: 'a',
  },
  'a field that is spread into itself keeps its list': {
    code: `class A { state = { inner: { a: 1 } }; add() { this.state = { ...this.state, b: 1 }; }
        more() { this.state = Object.assign({}, this.state, { c: 1 }); }
        get() { return [keysOf(this.state), keysOf(this.state.inner)]; } }
      console.log(new A().get().join(' '));`,
    prints: 'b,c,inner a',
  },
  'a Map inside a field stays one': {
    code: `class A { state = { map: new Map([['a', 1]]) }; set(state) { this.state = state; } get() { use(this.state.map, 'a'); return a; } }
      console.log(new A().get());`,
    prints: '1',
  },
  'a new instance holds what its constructor left': {
    code: `class A { box = { a: 1 }; set(given) { this.box = given; } } console.log(keysOf(new A().box).join());`,
    prints: 'a',
  },
  'a field that starts as a Map stays one': {
    code: `class A { map = new Map([['a', 1]]); set(map) { this.map = map; } get() { use(this.map, 'a'); return a; } }
      console.log(new A().get());`,
    prints: '1',
  },
  "a field has its annotation's keys, whatever the constructor stores": {
    entry: 'main.ts',
    options: { unknownKeys: 'error' },
    code: `class A { box: { a: 1; b?: 2 }; constructor() { this.box = { a: 1 }; } get() { useAll(this.box); return a + b!; } }
      const made = new A(); made.box.b = 2; console.log(made.get());`,
    prints: '3',
  },
  'an empty object under a type with more keys gives its names on trust': {
    entry: 'main.ts',
    code: `class A { rows: Record<string, number> = {}; get() { useAll(this.rows); return first; } }
      const made = new A(); made.rows.first = 3; console.log(made.get());`,
    prints: '3',
  },
  'an empty field of an unread type gives its names on trust': {
    entry: 'main.ts',
    code: `class Ruler { element: HTMLElement | null = null; width() { useAll(this.element!); return clientWidth; } }
      console.log(Object.assign(new Ruler(), { element: { clientWidth: 3 } }).width());`,
    prints: '3',
  },
});

testPrograms({
  'Object.assign of other keys leaves a field as it is': {
    code: `class A { box = { a: 1 }; set(b) { Object.assign(this, { b }); } get() { return keysOf(this.box); } }
      console.log(new A().get().join());`,
    prints: 'a',
  },
});
