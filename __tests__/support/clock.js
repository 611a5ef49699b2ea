// The compiler trusts a file only once it has stood unchanged for a while, by `Date.now()`. Tests set that clock.
const fs = require('node:fs');
const path = require('node:path');
const { projectsRoot } = require('./project');

let clock;
afterEach(() => clock?.mockRestore());

/** Stops the compiler's clock, until the test ends. */
function stopClock(time = Date.now()) {
  clock = jest.spyOn(outside.Date, 'now').mockReturnValue(time);
}

function timeOfWrite() {
  const probe = path.join(projectsRoot, 'clock');
  fs.writeFileSync(probe, '.');
  return fs.statSync(probe).ctimeMs;
}

function awaitNextTick() {
  const lastWrite = timeOfWrite();
  while (timeOfWrite() === lastWrite);
}

/** Stops the compiler's clock some time after the last write. */
function skipAhead(milliseconds) {
  stopClock(Date.now() + milliseconds);
  // Had that time really passed, the next write would fall in a later tick of the file system's own clock.
  awaitNextTick();
}

module.exports = { awaitNextTick, skipAhead, stopClock };
