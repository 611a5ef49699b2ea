import { useAll } from 'destructure.macro';

useAll('./plain.cjs', './whole.cjs');
console.log(named, built);
