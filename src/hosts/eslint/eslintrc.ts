// `destructure.macro/eslintrc`: the config for ESLint 8.
import { SCRIPT_EXTENSIONS } from '../../compiler/syntax/file-names';
import { settings } from './result-cache';

// An eslintrc loads rules only from packages named eslint-plugin-*, but takes a parser by its path.
const files = SCRIPT_EXTENSIONS.map((extension) => `*${extension}`);
const overrides = [{ files, parser: require.resolve('./parser') }];

// Node stops detecting named exports at an imported value, so `settings` goes last.
export = { overrides, settings };
