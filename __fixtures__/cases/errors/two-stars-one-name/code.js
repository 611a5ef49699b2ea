import { useAll } from 'destructure.macro';

const disk = { read: 1 };
const net = { read: 2 };
useAll(disk);
useAll(net);
console.log(read);
