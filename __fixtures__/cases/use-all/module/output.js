import { level, sell } from "./stock.js";
sell();
console.log(level);