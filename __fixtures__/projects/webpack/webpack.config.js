module.exports = {
  entry: './src/main.js',
  cache: { type: 'filesystem' },
  module: {
    rules: [{ test: /\.[jt]sx?$/, exclude: /node_modules/, enforce: 'pre', loader: 'destructure.macro/webpack' }],
  },
};
