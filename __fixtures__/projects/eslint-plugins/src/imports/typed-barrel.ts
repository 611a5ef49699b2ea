import { exportAll } from 'destructure.macro';

exportAll('./points');
