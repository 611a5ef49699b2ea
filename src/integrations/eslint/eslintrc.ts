import { settings } from './cache-key';

// An eslintrc loads rules only from packages named eslint-plugin-*, but takes a parser by its path.
const config: { settings: Record<string, unknown>; overrides: { files: string[]; parser: string }[] } = {
  settings,
  overrides: [
    {
      files: ['js', 'jsx', 'mjs', 'cjs', 'ts', 'tsx', 'mts', 'cts'].map((extension) => `*.${extension}`),
      parser: require.resolve('./parser'),
    },
  ],
};

export = config;
