import { exportAll } from 'destructure.macro';

exportAll('./csv.js', './tsv.js');
