import destructure from 'destructure.macro/eslint';
import eslintrc from 'destructure.macro/eslintrc';
import { importX } from 'eslint-plugin-import-x';

const [{ parser }] = eslintrc.overrides;

export default [
  importX.flatConfigs.recommended,
  { settings: { 'import-x/parsers': { [parser]: ['.js', '.ts'] } } },
  destructure,
];
