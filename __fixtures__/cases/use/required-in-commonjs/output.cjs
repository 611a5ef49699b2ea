const paper = {
  width: 8,
  height: 11
};
const {
  width
} = paper;
const {
  height
} = paper;
console.log(width * height, ["inch"].join());