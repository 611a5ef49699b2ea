const route = {
  path: '/',
  query: {
    page: 2
  },
  hash: undefined
};
const {
  path: url,
  hash = '#top',
  query: {
    page
  }
} = route;
console.log(url, hash, page);