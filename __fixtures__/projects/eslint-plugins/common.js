exports.parserOptions = { ecmaFeatures: { jsx: true } };

exports.settings = {
  react: { version: '18' },
  'import/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
  'import/resolver': { node: { extensions: ['.js', '.ts', '.tsx'] } },
};

exports.rules = {
  'import/default': 'error',
  'import/export': 'error',
  'import/named': 'error',
  'import/namespace': 'error',
  'react/no-unused-prop-types': 'error',
  'react/prop-types': 'error',
};
