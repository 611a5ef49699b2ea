const size = {
  width: 2,
  height: 3
};
const place = {
  left: 10
};
export const {
    width
  } = size,
  {
    left: x
  } = place;
console.log(width, x);