const js = require('@eslint/js');
const { defineConfig, includeIgnoreFile } = require('eslint/config');
const globals = require('globals');
const path = require('node:path');
const typescript = require('typescript-eslint');

module.exports = defineConfig(
  includeIgnoreFile(path.join(__dirname, '.gitignore')),
  { ignores: ['__fixtures__/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['__tests__/**'], languageOptions: { globals: { ...globals.jest, outside: 'readonly' } } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // Libraries are loaded when first needed, and a Babel plugin can't await.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
);
