export * from './barrel.js';
export const circle = 2;
