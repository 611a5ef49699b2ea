const { use, useAll, keysOf } = require('destructure.macro');

const paper = { width: 8, height: 11 };
use(paper, 'width');
useAll(paper);
console.log(width * height, keysOf('./units.mjs').join());
