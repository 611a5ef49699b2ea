import * as formats from './code.js';

console.log(Object.keys(formats).sort().join());
