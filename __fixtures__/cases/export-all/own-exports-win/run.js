import * as all from './code.js';

console.log(Object.keys(all).sort().join());
console.log(all.above, typeof all.below, all.forwarded, all.passed);
