export const shared = 1, fromBase = 2;
