import { use } from 'destructure.macro';

let total = 0;
use({ total: 1 }, 'total');
