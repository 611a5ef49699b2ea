import { useAll } from 'destructure.macro';
import * as stock from './stock.js';

useAll(stock);
sell();
console.log(level);
