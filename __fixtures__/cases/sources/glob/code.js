import { defaults, keysOf, useAll } from 'destructure.macro';

useAll(defaults('./icons/*.js', '!./icons/draft.js'));
console.log(Close, keysOf(defaults('./icons/*.js')).join());
