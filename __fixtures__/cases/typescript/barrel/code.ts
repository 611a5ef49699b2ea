import { exportAll } from 'destructure.macro';

exportAll('./garage.js');
