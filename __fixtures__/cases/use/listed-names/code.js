import { use } from 'destructure.macro';

const box = { width: 4, depth: 5, height: 6 };
use(box, 'width', 'depth');
console.log(width * depth, typeof height);
