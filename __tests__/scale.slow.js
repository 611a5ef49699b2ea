const { compileCapped, runCapped } = require('./support/capped');
const { chain, lines } = require('./support/generated');
const { writeProgram } = require('./support/programs');
const { writeProject } = require('./support/project');

const END = 'export const end = { key: 1 };';
const COMMONJS_END = 'exports.end = { key: 1 };';

const compiled = (files, code, name = 'main.js') => compileCapped(writeProgram({ ...files, [name]: code }), name);

describe('a chain of 3,000', () => {
  test.each([
    ['export *', (next) => `export * from '${next}';`],
    ['named re-exports', (next) => `export { end } from '${next}';`],
    ['imports that are exported', (next) => `import { end } from '${next}'; export { end };`],
    ['exportAll', (next) => `exportAll('${next}');`],
    ['exportAll of a pick', (next) => `exportAll(pick('${next}', 'end'));`],
  ])('%s gives its names and values', (_, link) => {
    expect(compiled(chain(3000, link, END), `useAll('./m0.js'); exportAll('./m0.js'); keysOf(end);`)).toBe(
      'import{end}from"./m0.js";export{end}from"./m0.js";["key"];',
    );
  });

  test.each([
    ['module.exports', (next) => `module.exports = require('${next}');`],
    ['spreads', (next) => `module.exports = { ...require('${next}') };`],
  ])('%s gives its names', (_, link) => {
    const files = { ...chain(3000, link, COMMONJS_END), 'package.json': '{}' };
    expect(compiled(files, `keysOf('./m0.js');`)).toBe('["end"];');
  });

  test.each([
    ['export *', (next) => `export * from '${next}';`],
    ['export type', (next) => `export type { Props } from '${next}';`],
  ])('%s gives a type', (_, link) => {
    const files = chain(3000, link, 'export interface Props { key: 1 }', 'ts');
    const code = `import type { Props } from './m0.js'; (props: Props) => { useAll(props); return key; };`;
    expect(compiled(files, code, 'main.ts')).toContain('const{key}=props;');
  });
});

describe('over-limit', () => {
  const leaves = Object.fromEntries(Array.from({ length: 50_001 }, (_, index) => [`leaves/${index}.js`, 'export {};']));
  const stars = lines(50_001, (index) => `export * from './leaves/${index}.js';`);

  test('comes past 50,000 modules', () => {
    const importing = (specifier) => `import { keysOf } from 'destructure.macro'; keysOf('${specifier}');`;
    const dir = writeProject({
      ...leaves,
      'm0.js': stars,
      'glob.js': importing('./leaves/*.js'),
      'stars.js': importing('./m0.js'),
    });
    for (const name of ['glob.js', 'stars.js'])
      expect(compileCapped(dir, name)).toMatch(/\[over-limit\].* 50,000 modules/);
  });

  test.each([
    ['a chain of 5,001', chain(5001, (next) => `export * from '${next}';`, END), '5,000 re-exports'],
    ['a chain of 5,001 exportAll', chain(5001, (next) => `exportAll('${next}');`, END), '5,000 re-exports'],
    ['a tree too large for the heap', { 'm0.ts': Buffer.from(END + 'f(a, b);'.repeat(5e6)) }, "m0.ts .* Node's heap"],
    ['a sum too long for the stack', { 'm0.ts': `export const end = a${'+a'.repeat(50_000)};` }, 'm0.ts .* call stack'],
  ])('comes for %s', (_, files, message) => {
    expect(compiled(files, `keysOf('./m0.js');`)).toMatch(new RegExp(`\\[over-limit\\].*${message}`));
  });
});

test('the densest file that is not refused fits in the heap', () => {
  const files = { 'm0.ts': Buffer.from(END + 'a;'.repeat(1.25e6)) };
  expect(compiled(files, `keysOf('./m0.js');`)).toBe('["end"];');
});

test('a process that reads ever new files stops growing', () => {
  const dir = writeProgram({
    'source.ts': lines(1000, (index) => `export const name${index} = [${index}]; // ${'-'.repeat(60)}`),
  });
  const script = `
    function heapAfter(from, to) {
      for (let index = from; index < to; index += 1) {
        fs.copyFileSync('source.ts', 'copy' + index + '.ts');
        fs.writeFileSync('main.js', "import { useAll } from 'destructure.macro'; useAll('./copy" + index + ".js'); name1;");
        if (!compile('main.js').startsWith('import{name1}')) throw new Error('not expanded');
      }
      gc();
      return process.memoryUsage().heapUsed;
    }
    const early = heapAfter(0, 100);
    console.log(heapAfter(100, 400) / early);`;
  expect(Number(runCapped(dir, script))).toBeLessThan(1.25);
});
