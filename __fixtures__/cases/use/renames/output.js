function describe(response) {
  const {
    "content-type": type,
    class: kind,
    status: code
  } = response;
  return `${code} ${type} ${kind}`;
}
console.log(describe({
  'content-type': 'text/html',
  class: 'page',
  status: 200
}));