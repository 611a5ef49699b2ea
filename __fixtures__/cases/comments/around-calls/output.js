// Licence header

const pen = {
  nib: 'fine',
  ink: 'blue'
};

/** Before a call */
const {
  nib
} = pen; // After a call

// Before a barrel
export { small, large } from "./sizes.js";
console.log(nib);