const { ladder, lines } = require('../__tests__/support/generated');

const IMPORT = "import { exportAll, keysOf, use, useAll } from 'destructure.macro';\n";

const withUse = (count) =>
  IMPORT +
  lines(
    count,
    (index) => `export function area${index}(box, scale) {
    use(box, 'width', 'height');
    const size = width * height;
    return size > ${index} ? size * scale : 0;
  }`,
  );

const inOneBlock = (count) =>
  IMPORT +
  lines(count, (index) => `useAll({ key${index}: 1 });\nuse(log, 'name${index}');\nlog(key${index}, name${index});`);

const leaves = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`leaf${index}.js`, `export const name${index} = 1;`]),
  );

const diamonds = (count) =>
  ladder(count, (all) => all.map((next) => `export * from '${next}';`).join(' '), 'export const end = 1;');

module.exports = { IMPORT, diamonds, inOneBlock, leaves, withUse };
