import { circle as round, square } from "./shapes.js";
console.log(round, square, typeof line, typeof circle);
console.log(["b", "z"].join());