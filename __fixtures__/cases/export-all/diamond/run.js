import { theme, toggle } from './code.js';

toggle();
console.log(theme);
