const { testKeys, testUnknownKeys } = require('../support/keys');
const { testPrograms } = require('../support/programs');

const others = {
  'data.json': '{ "list": [{ "a": 1 }], "__all__": ["list"], "rest": 1 }',
  'a.cjs': 'exports.a = 1;',
  'b.cjs': 'exports.a = exports.b = 1;',
};

for (const [title, [text, keys]] of Object.entries({
  'a literal': ['module.exports = { port: 80, open() {}, ...require("./a.cjs") };', 'a,open,port'],
  'writes that a later assignment discards': ['exports.old = 1; module.exports = { a: 1 }; exports.stray = 1;', 'a'],
  'a function with keys': ['exports = module.exports = function () {}; exports.a = 1; module.exports.b = 1;', 'a,b'],
  'a class': ['module.exports = class { static a = 1; static m() {} };', 'a'],
  'an alias': ['var api = {}; module.exports = api; var a = (api.a = 1);', 'a'],
  this: ['this.a = 1;', 'a'],
  'a shadowed exports': ['exports.a = 1; (function (exports) { exports.ghost = 1; })({});', 'a'],
  'a helper that is given each name': [
    "function add(name) { exports[name] = 1; } add('a'); ['b'].forEach((n) => add(n));",
    'a,b',
  ],
  'a choice of builds': ["module.exports = process.env.NODE_ENV ? require('./a.cjs') : require('./b.cjs');", 'a,b'],
  'a wrapper that also serves browsers': [
    `(function (root, make) {
      if (typeof module !== 'undefined' && module !== null && module.exports) module.exports = make();
      else root.Library = make();
    })(this, function () { return { a: 1 }; });`,
    'a',
  ],
  "TypeScript's re-export of one name": [
    'function __createBinding(to, from, key, name) { to[name || key] = from[key]; }\n' +
      "__createBinding(exports, require('./b.cjs'), 'a'); __createBinding(exports, require('./b.cjs'), 'b', 'c');",
    'a,c',
  ],
  'a required module that is no script': ["exports.a = 1; require('./data.json');", 'a'],
  'a file that is required to fill it': ["module.exports = require('./a.cjs'); require('./patch.cjs');", 'a,patched'],
})) {
  const files = { ...others, 'patch.cjs': "require('./a.cjs').patched = 1;", 'c.cjs': text };
  testKeys({ [title]: ['', "'./c.cjs'", keys] }, { files });
}

for (const [title, text] of Object.entries({
  'keys made at run time': 'exports.a = 1; for (const key of process.argv) exports[key] = 1;',
  'exports handed to unknown code': 'exports.a = 1; globalThis.plugin(exports);',
  'module handed to unknown code': 'exports.a = 1; globalThis.plugin(module);',
  'a re-export of a name that is not known': 'tslib.__createBinding(exports, source, key);',
  'code that is given as a string': "exports.a = 1; eval('exports.b = 1');",
  'a key that a later call adds': 'exports.init = () => { exports.late = 1; };',
})) {
  testUnknownKeys({ [title]: ['', "'./c.cjs'", 'c.cjs:1'] }, { files: { 'c.cjs': text } });
}

testPrograms({
  'a CommonJS file uses the macro through require': {
    entry: 'main.cjs',
    files: others,
    code: `const { useAll, defaults } = require('destructure.macro');
      useAll(require('./b.cjs')); { useAll(defaults('./a.cjs')); console.log(a.a, b); }`,
    neverEmits: ['import'],
    prints: '1 1',
  },
  "names that Node's lexer misses pass through exportAll": {
    files: { 'c.cjs': 'module.exports = { port: 80, open() {} };', 'barrel.js': "exportAll('./c.cjs');" },
    code: "import * as barrel from './barrel.js'; console.log(Object.keys(barrel).sort().join(), barrel.port);",
    prints: 'open,port 80',
  },
  'a default import is the value of the module': {
    files: others,
    code: "import library from './b.cjs'; useAll(library); console.log(a, b);",
    prints: '1 1',
  },
  'JSON gives names, nested ones too, and keeps its values': {
    files: { 'data.json': '\uFEFF{ "db": { "host": "not inlined" } }' },
    code: "useAll('./data.json'); useAll(db); console.log(host);",
    neverEmits: ['not inlined'],
    prints: 'not inlined',
  },
  'bad JSON': {
    files: { 'data.json': '{\n"a": 1,\n}' },
    code: "useAll(»'./data.json');",
    error: 'unreadable-module',
    mentions: ['data.json'],
  },
  "one of Node's modules": {
    code: "useAll('node:path', 'os'); console.log(basename('/a/b'), typeof EOL);",
    emits: ["from 'node:path'"],
    prints: 'b string',
  },
});

testPrograms({
  'JSON may have a key called __esModule': {
    files: { 'data.json': '{ "__esModule": true, "a": 1 }' },
    code: `useAll('./data.json'); console.log(a);`,
    prints: '1',
  },
});

testPrograms({
  '`__all__` in JSON': {
    files: others,
    code: "console.log(Array.from(mapOf('./data.json').keys()).join());",
    prints: 'list',
  },
  'getters that a loop defines keep the value of each key': {
    files: {
      'inner.cjs': 'exports.sizes = { small: 1 };',
      'c.cjs': `const inner = require('./inner.cjs');
        for (const key in inner) Object.defineProperty(exports, key, { enumerable: true, get: () => inner[key] });
        function __createBinding(to, from, key, name) { to[name] = from[key]; }
        __createBinding(exports, inner, 'sizes', 'copy');`,
    },
    code: "use('./c.cjs', 'sizes', 'copy'); console.log(keysOf(sizes).join(), keysOf(copy).join());",
    prints: 'small small',
  },
});

testPrograms({
  "TypeScript's `export =`": {
    files: { 'c.cts': 'const api = { a: 1 }; export = api;' },
    code: "console.log(keysOf('./c.cts').join());",
    emits: ["['a']"],
    formats: [],
  },
});

testUnknownKeys({ 'a JSON array': ['', "'./list.json'", 'run time'] }, { files: { 'list.json': '[1]' } });
