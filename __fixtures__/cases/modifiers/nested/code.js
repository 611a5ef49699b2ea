import { keysOf, omit, pick, useAll } from 'destructure.macro';

useAll(omit(pick('./shapes.js', 'circle as round', 'square', 'line'), 'line'));
console.log(round, square, typeof line, typeof circle);
console.log(keysOf(pick(omit({ a: 1, b: 2, c: 3 }, 'a'), 'c as z', 'b')).join());
