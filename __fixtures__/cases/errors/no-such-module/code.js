import { exportAll } from 'destructure.macro';

exportAll('./absent.js');
