const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function time(work, repeats = 1) {
  const start = performance.now();
  for (let count = 0; count < repeats; count += 1) work();
  return (performance.now() - start) / repeats;
}

/**
 * Takes turns between two pieces of work, so that drift in the machine's speed falls on both.
 * A turn of many `repeats` makes each side pay for its own garbage.
 */
function sideBySide(work, baseline, { warmUp, rounds, repeats }) {
  const [times, baselineTimes] = [[], []];
  for (let round = -warmUp; round < rounds; round += 1) {
    const pair = [
      [times, work],
      [baselineTimes, baseline],
    ];
    for (const [list, run] of round % 2 ? pair : pair.reverse()) {
      const taken = time(run, repeats);
      if (round >= 0) list.push(taken);
    }
  }
  return { time: median(times), baseline: median(baselineTimes) };
}

module.exports = { median, sideBySide, time };
