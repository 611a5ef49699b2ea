import { exportAll } from 'destructure.macro';

exportAll('./money.js', './text.js');

// This one wins over the `format` in money.js.
export const format = (cents) => `€${(cents / 100).toFixed(2)}`;
