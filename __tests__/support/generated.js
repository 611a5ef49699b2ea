const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** Modules m0 to m`length`, each made by `link` from the specifier of the next. */
function chain(length, link, last, extension = 'js') {
  const links = Array.from({ length }, (_, index) => [`m${index}.${extension}`, link(`./m${index + 1}.js`)]);
  return { ...Object.fromEntries(links), [`m${length}.${extension}`]: last };
}

/** Like a chain, with two ways from each module to the next. `link` gets one specifier or two. */
function ladder(length, link, last) {
  const diamonds = Array.from({ length }, (_, index) => ({
    [`m${index}.js`]: link([`./left${index}.js`, `./right${index}.js`]),
    [`left${index}.js`]: link([`./m${index + 1}.js`]),
    [`right${index}.js`]: link([`./m${index + 1}.js`]),
  }));
  return Object.assign({ [`m${length}.js`]: last }, ...diamonds);
}

module.exports = { chain, ladder, lines };
