import { exportAll } from 'destructure.macro';

exportAll('./shapes');
