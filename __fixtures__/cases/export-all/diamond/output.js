export { theme } from "./named.js";
export { toggle } from "./starred.js";