const path = require('node:path');
const { node } = require('./support/command');

test('the demo shows each macro before and after, and runs the result', () => {
  const shown = node(path.join(__dirname, '..'), 'scripts/demo.js').replace(/\s+/g, ' ');
  for (const text of [
    "exportAll('./money.js', './text.js');",
    'export { sum, percent } from',
    "useAll('./toolkit.js');",
    'import { format, sum, percent, row, rule } from',
    "use(order, 'items', 'tip-cents as tip');",
    ': tip } = order;',
    'Total €9.40',
  ]) {
    expect(shown).toContain(text);
  }
});
