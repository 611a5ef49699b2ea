const IMPORT = "import { exportAll, keysOf, use, useAll } from 'destructure.macro';\n";

const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

const withUse = (count) =>
  IMPORT +
  repeat(
    count,
    (index) => `export function area${index}(box, scale) {
    use(box, 'width', 'height');
    const size = width * height;
    return size > ${index} ? size * scale : 0;
  }`,
  );

const withUseAll = (count) =>
  IMPORT +
  repeat(
    count,
    (index) => `export function area${index}(scale) {
    const box = { width: ${index}, height: 2, depth: 3 };
    useAll(box);
    const size = width * height;
    return size > ${index} ? size * scale : 0;
  }`,
  );

const withDateFns = (count) =>
  `${IMPORT}useAll('date-fns');\n` +
  repeat(
    count,
    (index) => `export function due${index}(start, days) {
    const end = addDays(start, days + ${index});
    return isWeekend(end) ? nextMonday(end) : end;
  }`,
  );

const inOneBlock = (count) =>
  IMPORT +
  repeat(count, (index) => `useAll({ key${index}: 1 });\nuse(log, 'name${index}');\nlog(key${index}, name${index});`);

const leaves = (count) =>
  Array.from({ length: count }, (_, index) => [`leaf${index}.js`, `export const name${index} = 1;`]);

const ladder = (count) => [
  ...Array.from({ length: count }, (_, index) => [
    [`rung${index}.js`, `export * from './left${index}.js'; export * from './right${index}.js';`],
    ...['left', 'right'].map((side) => [`${side}${index}.js`, `export * from './rung${index + 1}.js';`]),
  ]).flat(),
  [`rung${count}.js`, 'export const end = 1;'],
];

module.exports = { IMPORT, inOneBlock, ladder, leaves, withDateFns, withUse, withUseAll };
