// The way into key analysis: `evaluate` gives an expression's value, and `shapeOf` in shape.ts gives that value's keys.
import { helperFor } from './commonjs/compiler-helpers';
import type { Interpreter } from './model/domain';
import { evaluate } from './values/evaluate';
import { writeComputed } from './writes/computed-keys';

export const interpreter: Interpreter = { evaluate, writeComputed, helperFor };
