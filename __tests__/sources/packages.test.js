// What a package's function returns is cached when it can't be read. Each case here has to be read all the same.
const { testPrograms } = require('../support/programs');

const files = {
  'node_modules/kit/package.json': '{ "main": "index.js" }',
  'node_modules/kit/index.js': `
    exports.opaque = () => globalThis.structuredClone({ size: 1 });
    exports.same = (value) => value;
    exports.second = (_, { inner } = {}) => inner;
    exports.run = (make) => make();
    exports.table = () => new Map([['size', 2]]);
    exports.dynamic = () => ({ __getattr__: (name) => name });
    exports.holder = { data: new Map([['size', 3]]), read() { return this.data; } };`,
};

const program = (code, prints) => ({
  files,
  code: `import { dynamic, holder, opaque, run, same, second, table } from 'kit';\n${code}`,
  prints,
});

testPrograms({
  'a result that is unknown is destructured': program(`use(opaque(), 'size'); console.log(size);`, '1'),
  'a Map is read with get': program(`use(table(), 'size'); console.log(size);`, '2'),
  'a __getattr__ serves a name': program(`use(dynamic(), 'any'); console.log(any);`, 'any'),
  'a method reads its receiver': program(`use(holder.read(), 'size'); console.log(size);`, '3'),
  'a result that depends on an argument is read for each call': program(
    `use(same(opaque()), 'size as a');
     use(same(new Map([['size', 4]])), 'size as b');
     use(second(0, { inner: new Map([['size', 5]]) }), 'size as c');
     use(run(() => new Map([['size', 6]])), 'size as d');
     console.log(a, b, c, d);`,
    '1 4 5 6',
  ),
  "the file's own function in place of the package's is read": {
    files,
    code: `import kit from 'kit'; kit.opaque = () => new Map([['size', 7]]); use(kit.opaque(), 'size'); console.log(size);`,
    prints: '7',
  },
  'a list of an unknown result names the package': {
    files,
    code: `import { opaque } from 'kit'; keysOf(»opaque());`,
    error: 'unknown-keys',
    mentions: ['The keys come from a call whose result is not known (in the package kit).'],
  },
});
