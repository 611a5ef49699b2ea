import { exportAll } from 'destructure.macro';

export const above = 'own';
exportAll('./plain.js');
export function below() {}
export { forwarded } from './other.js';
