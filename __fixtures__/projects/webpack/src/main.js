/* global console */
import { useAll } from 'destructure.macro';

useAll('./report.js');
console.log(report);
