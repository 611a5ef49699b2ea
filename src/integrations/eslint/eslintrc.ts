// `destructure.macro/eslintrc`: the config for ESLint 8.
import { settings } from './result-cache';

// An eslintrc loads rules only from packages named eslint-plugin-*, but takes a parser by its path.
const files = ['js', 'jsx', 'mjs', 'cjs', 'ts', 'tsx', 'mts', 'cts'].map((extension) => `*.${extension}`);
const overrides = [{ files, parser: require.resolve('./parser') }];

// Node stops detecting named exports at an imported value, so `settings` goes last.
export = { overrides, settings };
