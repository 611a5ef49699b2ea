import { use } from 'destructure.macro';

function ticksBeforeTicking() {
  use('./clock.js', 'ticks', 'tick');
  tick();
  return ticks;
}
console.log(ticksBeforeTicking(), ticksBeforeTicking());
