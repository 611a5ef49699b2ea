import { report } from './report.js';

test('the report lists the shapes and the icons', () => {
  console.log(`report: ${report}`);
  expect(report).toMatch(/^circle.* \| .*star$/);
});
