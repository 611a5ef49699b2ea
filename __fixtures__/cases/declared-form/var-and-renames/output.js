const page = {
  'page-size': {
    width: 3,
    height: 4
  },
  'page-count': 2
};
const {
  "page-size": size
} = page;
var {
  "page-count": count
} = page;
function countOf(other) {
  if (other) {
    var {
      "page-count": pages
    } = other;
  }
  return pages;
}
console.log(["height", "width"].join(), size.width, count, countOf(page));