const { parserOptions, rules, settings } = require('./common');

module.exports = {
  root: true,
  extends: ['./node_modules/destructure.macro/eslintrc.js'],
  plugins: ['import', 'react'],
  parserOptions: { ...parserOptions, ecmaVersion: 2020, sourceType: 'module' },
  rules,
  settings,
};
