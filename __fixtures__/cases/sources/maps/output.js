const sizes = new Map([['small', 1]]);
const small = sizes.get("small");
const _source = new URLSearchParams('page=2&q=x');
const page = _source.get("page");
const query = _source.get("q");
const headers = (_source2 => new Map([["max-age", _source2["max-age"]], ["small", sizes.get("small")]]))({
  'max-age': 60,
  _hidden: 0
});
console.log(small, page, query, [...headers].join(' '));