import { useAll } from 'destructure.macro';

useAll({ lives: 3 });
lives -= 1;
