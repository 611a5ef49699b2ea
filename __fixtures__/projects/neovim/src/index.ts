import { exportAll } from 'destructure.macro';

exportAll('./theme');
