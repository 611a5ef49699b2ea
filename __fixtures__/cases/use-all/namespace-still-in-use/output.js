import * as stock from './stock.js';
import { level } from "./stock.js";
function before() {
  const {
    level,
    sell
  } = stock;
  sell();
  return level;
}
console.log(before(), level, stock.level);