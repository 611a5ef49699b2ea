import { useAll } from 'destructure.macro';

useAll('./stock.js');
sell();
console.log(level);
