/** Keeps the analysis, which recurses through values and files, well inside the call stack. */
const MOST_DEPTH = 200;

/** Like the stack that it measures, this is back at nought between plans. */
let depth = 0;

export function nested<T>(step: () => T, tooDeep: () => T): T {
  if (depth >= MOST_DEPTH) return tooDeep();
  depth += 1;
  try {
    return step();
  } finally {
    depth -= 1;
  }
}

export const isDeep = (): boolean => depth > MOST_DEPTH / 3;
