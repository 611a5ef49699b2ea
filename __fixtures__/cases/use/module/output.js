import { ticks, tick as advance, default as label } from "./clock.js";
advance();
console.log(label, ticks);