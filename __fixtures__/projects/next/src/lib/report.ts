import { defaults, keysOf } from 'destructure.macro';
import * as kit from './kit';

export const report = `${Object.keys(kit).sort()} | ${keysOf(defaults('./icons/*.ts'))}`;
