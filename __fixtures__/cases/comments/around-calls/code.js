// Licence header
import { exportAll, use } from 'destructure.macro';

const pen = { nib: 'fine', ink: 'blue' };

/** Before a call */
use(pen, 'nib'); // After a call

// Before a barrel
exportAll('./sizes.js');

console.log(nib);
