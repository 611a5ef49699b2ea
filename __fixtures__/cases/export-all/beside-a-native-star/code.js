import { exportAll } from 'destructure.macro';

export * from './base.js';
exportAll('./extra.js');
