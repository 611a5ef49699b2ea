import { useAll } from 'destructure.macro';

const light = { ink: 'black', gap: 4 };
const dark = { ink: 'white' };
useAll(light);
function night() {
  useAll(dark);
  return `${ink} ${gap}`;
}
console.log(ink, night());
