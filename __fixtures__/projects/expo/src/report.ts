import { defaults, keysOf } from 'destructure.macro';

export const report = `${keysOf('./kit')} | ${keysOf(defaults('./icons/*.ts'))}`;
