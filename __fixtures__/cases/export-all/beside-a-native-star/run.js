import { shared, fromBase, fromExtra } from './code.js';

console.log(shared, fromBase, fromExtra);
