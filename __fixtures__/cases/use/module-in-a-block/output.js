import * as _clock from "./clock.js";
function ticksBeforeTicking() {
  const {
    ticks,
    tick
  } = _clock;
  tick();
  return ticks;
}
console.log(ticksBeforeTicking(), ticksBeforeTicking());