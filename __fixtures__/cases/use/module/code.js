import { use } from 'destructure.macro';

use('./clock.js', 'ticks', 'tick as advance', 'default as label');
advance();
console.log(label, ticks);
