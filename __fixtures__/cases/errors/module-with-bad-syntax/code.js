import { useAll } from 'destructure.macro';

useAll('./half-typed.js');
