import * as garage from './code.js';

console.log(Object.keys(garage).sort().join());
