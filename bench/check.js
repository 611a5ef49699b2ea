// `destructure check` on the app, against tsc on the same app ejected.
const fs = require('node:fs');
const path = require('node:path');
const { CLI } = require('./apps');
const { median, timeNode } = require('./measure');

const ROUNDS = 7;
const EDITED = 'src/features/salesOrder/useSalesOrders.ts';

function checkAgainstTsc({ app, ejected }) {
  const rounds = Array.from({ length: ROUNDS }, () => {
    fs.rmSync(path.join(app, 'node_modules/.cache'), { recursive: true, force: true });
    const first = timeNode([CLI, 'check'], app);
    fs.appendFileSync(path.join(app, EDITED), '\n');
    const tsc = timeNode(['node_modules/typescript/bin/tsc'], ejected);
    return { first, tsc, later: timeNode([CLI, 'check'], app) };
  });
  const medianOf = (kind, clock) => median(rounds.map((round) => round[kind][clock]));
  const compare = (kind, clock) => ({ time: medianOf(kind, clock), baseline: medianOf('tsc', clock) });
  return {
    'CPU time after an edit': compare('later', 'cpu'),
    'CPU time with no cache': compare('first', 'cpu'),
    'elapsed after an edit': compare('later', 'elapsed'),
    'elapsed with no cache': compare('first', 'elapsed'),
  };
}

module.exports = { checkAgainstTsc };
