export const inch = 2.54;
