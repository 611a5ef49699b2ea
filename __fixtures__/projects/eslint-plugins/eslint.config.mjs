import parser from '@typescript-eslint/parser';
import destructure from 'destructure.macro/eslint';
import imports from 'eslint-plugin-import';
import react from 'eslint-plugin-react';
import { parserOptions, rules, settings } from './common.js';

export default [
  { plugins: { import: imports, react }, languageOptions: { parserOptions }, rules, settings },
  { files: ['**/*.{ts,tsx}'], languageOptions: { parser } },
  destructure,
];
