// An app needs only `plugins: ['macros']`. Here the macro is the package itself, which Node's resolver
// finds by name and the one in babel-plugin-macros does not.
module.exports = {
  plugins: [['macros', { resolvePath: (source) => require.resolve(source) }]],
};
