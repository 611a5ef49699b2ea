import { keysOf, use } from 'destructure.macro';

const page = { 'page-size': { width: 3, height: 4 }, 'page-count': 2 };

const { size } = use(page, 'page-size as size');
var { count } = use(page, 'page-count as count');

function countOf(other) {
  if (other) {
    var { pages } = use(other, 'page-count as pages');
  }
  return pages;
}

console.log(keysOf(size).join(), size.width, count, countOf(page));
