export const circle = 'circle', square = 'square', line = 'line';
