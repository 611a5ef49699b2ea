export { shared } from './base.js';
export const fromExtra = 3;
