const box = {
  width: 4,
  depth: 5,
  height: 6
};
const {
  width,
  depth
} = box;
console.log(width * depth, typeof height);