import { exportAll } from 'destructure.macro';
import * as named from './named.js';
import * as starred from './starred.js';

exportAll(named, starred);
