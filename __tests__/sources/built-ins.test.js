// What the functions of Object, Reflect, Map, Array and Node's modules do to an object's keys.
const { testKeys, testUnknownKeys } = require('../support/keys');

describe('a key that a built-in adds, or lets other code add', () => {
  testKeys({
    'Reflect.defineProperty': [
      "const o = {}; Reflect.defineProperty(o, 'a', { value: 1, enumerable: true });",
      'o',
      'a',
    ],
    "a descriptor's value": ["const o = Object.defineProperty({}, 'box', { value: { a: 1 } });", 'o.box', 'a'],
    "a descriptor's getter": ["const o = Object.defineProperty({}, 'box', { get: () => ({ a: 1 }) });", 'o.box', 'a'],
    "Node's util._extend": ["import util from 'node:util'; const o = {}; util._extend(o, { a: 1 });", 'o', 'a'],
    "a Map's get, by a known key": [
      "const o = {}, other = {}, m = new Map([['o', o], ['other', other]]); m.get('o').a = 1; m.get('other').b = 1;",
      "m.get('o')",
      'a',
    ],
    "a Map's set gives the Map": ['', "new Map([['a', 1]]).set('b', 2)", 'a,b'],
    'a callback that writes': ['const o = {}; const mark = (item) => { item.a = 1; }; [o].forEach(mark);', 'o', 'a'],
    'a callback that is given by name': [
      'const o = { a: 1 }; function show(item) { return item.a; } [o].forEach(show); [o].forEach(() => {});',
      'o',
      'a',
    ],
  });

  testUnknownKeys({
    'Reflect.set': ["const o = {}; Reflect.set(o, 'a', 1);", 'o', 'computed key'],
    'Reflect.deleteProperty': ["const o = { a: 1 }; Reflect.deleteProperty(o, 'a');", 'o', 'deleted'],
    'Reflect.setPrototypeOf': ['const o = {}; Reflect.setPrototypeOf(o, { a: 1 });', 'o', 'prototype'],
    'Object.create with a prototype': ['', 'Object.create({ a: 1 })', 'prototype'],
    'a write to __proto__': ['const o = {}; o.__proto__ = { a: 1 };', 'o', 'prototype'],
    'a loop that writes __proto__': ["const o = {}; for (const k of ['__proto__']) o[k] = {};", 'o', 'computed key'],
    'a spread of arguments': ["const o = {}; Object.defineProperty(o, ...['a', {}]);", 'o', 'computed key'],
    'a flag that is not known': [
      'const o = Object.defineProperties({}, { a: { value: 1, enumerable: flag } });',
      'o',
      'computed key',
    ],
    'entries that are not known': ['', 'Object.fromEntries(pairs)', 'entries'],
    'a list of keys': ['', 'Object.keys({ a: 1 })', 'a call'],
    'a loop over values that writes': [
      'const o = {}; let item; for (item of Object.values({ o })) item.a = 1;',
      'o',
      'may or may not',
    ],
    "a string of Node's": ["import path from 'node:path';", 'path.sep', 'run time'],
    "a Map's property": ['const m = Date.now() ? new Map() : { box: {} };', 'm.box', 'entries'],
  });
});

describe('a built-in that only reads an object leaves its keys known', () => {
  const reading = (code) => [`import util from 'node:util'; const o = { a: 1 }; ${code}`, 'o', 'a'];
  testKeys({
    "one of Node's": reading('util.inspect(o);'),
    'a spread before it': reading('Math.max(...[1], o);'),
    'as the value that Reflect.set stores': reading("Reflect.set({}, 'key', o);"),
    'entries that are not taken apart': reading('for (const pair of Object.entries({ o })) pair.length;'),
    'values that are only passed on': reading("const all = Object.values({ o }); Object.values({ o }).join(',');"),
  });
});
