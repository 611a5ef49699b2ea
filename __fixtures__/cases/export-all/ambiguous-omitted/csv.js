export const parse = 'csv', comma = ',';
