import { useAll } from 'destructure.macro';
import * as stock from './stock.js';

useAll(stock);
function before() {
  useAll(stock);
  sell();
  return level;
}
console.log(before(), level, stock.level);
