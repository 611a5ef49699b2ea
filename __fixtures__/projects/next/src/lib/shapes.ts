export const circle = 'round';
export const square = 'boxy';
