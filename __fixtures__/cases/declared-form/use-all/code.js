import { useAll } from 'destructure.macro';

const size = { width: 2, height: 3 };
const place = { left: 10 };
export const { width, left: x } = useAll(size, place);
console.log(width, x);
