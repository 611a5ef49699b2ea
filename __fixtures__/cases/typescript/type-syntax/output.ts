// Babel 7 and 8 parse a mapped type, an import type and `import()` into different trees.
function area(size: { [Key in 'width']: number } & import('./shapes.js').Tall) {
  const {
    width,
    height
  } = size;
  return width * height;
}
export async function loadUnit() {
  const {
    unit
  } = await import('./shapes.js');
  return unit;
}
console.log(area({
  width: 2,
  height: 3
}));