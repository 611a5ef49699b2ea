import { keysOf } from 'destructure.macro';

console.log(keysOf('./forms.mjs').join());
