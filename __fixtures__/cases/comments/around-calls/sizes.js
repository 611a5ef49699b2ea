export const small = 1, large = 2;
