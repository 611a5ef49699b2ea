export { theme } from './store.js';
