import { exportAll } from 'destructure.macro';

exportAll('./code.js', './shared.js');
export const listen = 'listen';
