import { useAll } from 'destructure.macro';

// Babel 7 and 8 parse a mapped type, an import type and `import()` into different trees.
function area(size: { [Key in 'width']: number } & import('./shapes.js').Tall) {
  useAll(size);
  return width * height;
}

export async function loadUnit() {
  useAll(await import('./shapes.js'));
  return unit;
}

console.log(area({ width: 2, height: 3 }));
