import { useAll } from 'destructure.macro';

const limits = { max: 9 };
const double = max * 2;
useAll(limits);
