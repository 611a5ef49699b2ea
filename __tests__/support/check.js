// What the suites of `destructure check` share.
const fs = require('node:fs');
const path = require('node:path');

const listing = (dir) => fs.readdirSync(dir).sort();
const headsOf = (output) => output.match(/^\S+ \w+ TS\d+/gm) ?? [];

const BASE = { strict: true, module: 'node16', lib: ['es2020'], types: [], skipLibCheck: true };
const configOf = (options, rest) => JSON.stringify({ compilerOptions: { ...BASE, ...options }, ...rest });
const referring = (...paths) => ({ references: paths.map((each) => ({ path: each })) });

function link(dir, name, target) {
  fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
  fs.symlinkSync(path.relative(path.dirname(name), target), path.join(dir, name));
}

/** Its errors are in files that ejecting leaves as they are. */
const FAULTY = {
  'barrel.ts': 'exportAll({ gap: 8, nested: { a: { b: 1 } } });',
  'Main.ts': Buffer.from(
    [
      "\uFEFFimport { gap, nested } from './barrel.js';",
      "export const face = '😀', text: string = gap;",
      'export const deep: { a: { b: string } } = nested;',
      'export const sized: { size: number } = {};',
      'export const long = Math.abs([\n1,\n2,\n3,\n\t4,\n]);',
    ].join('\r\n'),
  ),
  'also.ts': Buffer.from('export const other: string = 1;'),
};

module.exports = { FAULTY, configOf, headsOf, link, listing, referring };
