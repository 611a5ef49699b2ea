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

module.exports = { cpuClock, median, sideBySide, time };
