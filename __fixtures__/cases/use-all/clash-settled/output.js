const disk = {
  read: 'disk read',
  write: 'disk write',
  close: 'disk close'
};
const net = {
  read: 'net read',
  write: 'net write',
  close: 'net close'
};
const {
  write
} = disk;
const {
  read
} = net;
console.log(`${read}, ${write}`);