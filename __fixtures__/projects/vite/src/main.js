import { use } from 'destructure.macro';

use('./report.js', 'report');
document.getElementById('report').textContent = report;
