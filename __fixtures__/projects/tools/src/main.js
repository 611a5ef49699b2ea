import { use } from 'destructure.macro';

use('./report.js', 'report');
console.log(report);
