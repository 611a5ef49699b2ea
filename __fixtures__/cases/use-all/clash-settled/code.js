import { omit, use, useAll } from 'destructure.macro';

const disk = { read: 'disk read', write: 'disk write', close: 'disk close' };
const net = { read: 'net read', write: 'net write', close: 'net close' };
useAll(disk, omit(net, 'write'));
use(net, 'read');
console.log(`${read}, ${write}`);
