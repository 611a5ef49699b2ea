import * as verbs from './code.js';

console.log(Object.keys(verbs).sort().join(), verbs.get, verbs.remove);
