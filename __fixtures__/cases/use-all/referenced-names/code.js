import { useAll } from 'destructure.macro';

const spacing = {
  gap: 8,
  inset: 2,
  get legacy() {
    throw new Error('nothing refers to this');
  },
};
const colours = { ink: 'navy', paper: 'white' };
useAll(spacing, colours);
console.log(gap + inset, JSON.stringify({ ink }));
