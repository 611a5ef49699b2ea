const path = require('node:path');
const { run } = require('./scratch');

const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** On all threads, so that compiling hot code and collecting garbage count. */
function cpuClock() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function time(work, { repeats = 1, clock = () => performance.now() } = {}) {
  const start = clock();
  for (let count = 0; count < repeats; count += 1) work();
  return (clock() - start) / repeats;
}

/**
 * Takes turns between two pieces of work, so that drift in the machine's speed falls on both.
 * A turn of many `repeats` makes each side pay for its own garbage.
 */
function sideBySide(work, baseline, { warmUp, rounds, ...timing }) {
  const [times, baselineTimes] = [[], []];
  for (let round = -warmUp; round < rounds; round += 1) {
    const pair = [
      [times, work],
      [baselineTimes, baseline],
    ];
    for (const [list, run] of round % 2 ? pair : pair.reverse()) {
      const taken = time(run, timing);
      if (round >= 0) list.push(taken);
    }
  }
  return { time: median(times), baseline: median(baselineTimes) };
}

/** In milliseconds. The shell's `times` gives the CPU time of every thread and process below it. */
function timeNode(args, cwd) {
  const node = [process.execPath, '--require', path.join(__dirname, 'wait-for-children.js'), ...args];
  const start = performance.now();
  const printed = run('bash', ['-c', '"$@" && times', 'bash', ...node], cwd);
  const elapsed = performance.now() - start;
  const times = [
    ...printed
      .split('\n')
      .at(-1)
      .matchAll(/(\d+)m([\d.]+)s/g),
  ];
  return { elapsed, cpu: times.reduce((sum, [, minutes, seconds]) => sum + minutes * 60_000 + seconds * 1000, 0) };
}

module.exports = { cpuClock, geometricMean, median, sideBySide, time, timeNode };
