import * as all from './code.js';

console.log(Object.keys(all).sort().join());
console.log(all.timeout, all.delete, all['user-agent'], all.retries);
