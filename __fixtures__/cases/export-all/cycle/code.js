import { exportAll } from 'destructure.macro';

exportAll('./server.js', './shared.js');
export const connect = 'connect';
