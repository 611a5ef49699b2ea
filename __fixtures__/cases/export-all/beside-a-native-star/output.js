export * from './base.js';
export { fromExtra } from "./extra.js";