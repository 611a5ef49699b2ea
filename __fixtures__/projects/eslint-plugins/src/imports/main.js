import whole, { circle, disc, hidden, inline, legacy, own, port, star } from './barrel.js';
import * as all from './barrel.js';
import { moon, star as again } from './outer.js';

console.log(all.circle, all.port, all.oval);
