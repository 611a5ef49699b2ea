import js from '@eslint/js';
import destructure from 'destructure.macro/eslint';

export default [js.configs.recommended, destructure];
