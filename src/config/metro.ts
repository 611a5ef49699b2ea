// Metro gives a Babel plugin no resolver, so these are the defaults of React Native's and Expo's configs.
import type { Target } from '../modules/resolve/rules';

export interface MetroCaller {
  platform?: unknown;
  /** Only Expo says this. */
  isServer?: unknown;
  isReactServer?: unknown;
}

const EXTENSIONS = ['.js', '.jsx', '.json', '.ts', '.tsx', '.mjs', '.cjs'];
const EXPO_EXTENSIONS = ['.ts', '.tsx', '.mjs', '.js', '.jsx', '.json', '.cjs'];

export function metroTarget(caller: MetroCaller, extra: readonly string[]): Target {
  const platform = typeof caller.platform === 'string' ? caller.platform : 'native';
  const isWeb = platform === 'web';
  const suffixes = isWeb ? ['.web', ''] : [...new Set([`.${platform}`, '.native', ''])];
  const extensions = caller.isServer === undefined ? EXTENSIONS : EXPO_EXTENSIONS;
  const [conditions, mainFields] = caller.isServer
    ? [
        ['node', ...(caller.isReactServer ? ['react-server'] : [])],
        [...(isWeb ? [] : ['react-native']), 'main', 'module'],
      ]
    : isWeb
      ? [['browser'], ['browser', 'module', 'main']]
      : [['react-native'], ['react-native', 'browser', 'main']];
  return {
    conditions: [...extra, ...conditions],
    mainFields,
    importsBecomeRequires: extra.includes('require'),
    isBundler: true,
    loadsSources: true,
    interop: 'babel',
    platform,
    extensions: extensions.flatMap((extension) => suffixes.map((suffix) => suffix + extension)),
  };
}
