const client = new Proxy({}, {
  get: (target, verb) => verb.toUpperCase()
});
const {
  get: _get,
  delete: _remove
} = client;
export { _get as get, _remove as remove };