import { use } from 'destructure.macro';

for (const row of []) use(row, 'id');
