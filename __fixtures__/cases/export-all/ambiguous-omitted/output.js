export { comma } from "./csv.js";
export { tab } from "./tsv.js";