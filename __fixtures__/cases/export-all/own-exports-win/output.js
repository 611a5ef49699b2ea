export const above = 'own';
export { passed, _internal } from "./plain.js";
export function below() {}
export { forwarded } from './other.js';