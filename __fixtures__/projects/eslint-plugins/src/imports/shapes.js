export const circle = 1;
export const hidden = 2;
