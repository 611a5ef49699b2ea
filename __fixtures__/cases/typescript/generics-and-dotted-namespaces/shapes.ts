export class Shape {}
export const Units = 'inches';
export const sides = 4;
