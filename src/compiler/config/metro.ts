// How Metro resolves modules. It gives a Babel plugin no resolver, so these are React Native's and Expo's defaults.
import type { Target } from '../modules/resolve/rules';

/** The project's own settings, which take the place of those defaults. */
export interface MetroResolver {
  sourceExts?: readonly string[] | undefined;
  mainFields?: readonly string[] | undefined;
  conditions?: readonly string[] | undefined;
  conditionsByPlatform?: Record<string, readonly string[]> | undefined;
}

export interface MetroCaller {
  platform?: unknown;
  /** Only Expo sets this. */
  isServer?: unknown;
  isReactServer?: unknown;
  /** Added by the macro's adapter, from `metro.config.js`. */
  resolver?: MetroResolver;
}

const EXTENSIONS = ['js', 'jsx', 'json', 'ts', 'tsx', 'mjs', 'cjs'];
const EXPO_EXTENSIONS = ['ts', 'tsx', 'mjs', 'js', 'jsx', 'json', 'cjs'];

type Lookup = Pick<Target, 'conditions' | 'mainFields'>;

export function metroTarget(caller: MetroCaller, extra: readonly string[]): Target {
  const platform = typeof caller.platform === 'string' ? caller.platform : 'native';
  const isExpo = caller.isServer !== undefined;
  // On iOS, './Card' tries Card.ios.js, Card.native.js and Card.js, and then the same for the next extension.
  const suffixes = platform === 'web' ? ['.web', ''] : [...new Set([`.${platform}`, '.native', ''])];
  const listed = caller.resolver?.sourceExts ?? (isExpo ? EXPO_EXTENSIONS : EXTENSIONS);
  const extensions = caller.isServer ? withMjsAfterJs(listed) : listed;
  const { conditions, mainFields } = caller.isServer
    ? onServer(platform, Boolean(caller.isReactServer))
    : onClient(platform, isExpo, caller.resolver);
  return {
    conditions: [...extra, ...conditions],
    mainFields,
    importsBecomeRequires: extra.includes('require'),
    isBundler: true,
    loadsSources: true,
    interop: 'babel',
    platform,
    extensions: extensions.flatMap((extension) => suffixes.map((suffix) => `${suffix}.${extension}`)),
  };
}

function onClient(platform: string, isExpo: boolean, own: MetroResolver = {}): Lookup {
  const isWeb = platform === 'web';
  const usualFields = isWeb ? ['browser', 'module', 'main'] : ['react-native', 'browser', 'main'];
  return {
    conditions: own.conditions
      ? [...own.conditions, ...(own.conditionsByPlatform?.[platform] ?? [])]
      : [isWeb ? 'browser' : 'react-native'],
    // For the web, Expo overrules the config.
    mainFields: isExpo && isWeb ? usualFields : (own.mainFields ?? usualFields),
  };
}

/** On the server, Expo overrides the config's conditions and fields. */
const onServer = (platform: string, isReactServer: boolean): Lookup => ({
  conditions: isReactServer ? ['node', 'react-server', 'workerd'] : ['node'],
  mainFields: [
    ...(platform === 'web' ? [] : ['react-native']),
    ...(isReactServer ? ['module', 'main'] : ['main', 'module']),
  ],
});

/** Expo's order on the server: `ts, mjs, js, jsx, json` -> `ts, js, jsx, mjs, json`. */
function withMjsAfterJs(extensions: readonly string[]): string[] {
  const isMjs = (extension: string): boolean => extension.endsWith('mjs');
  const others = extensions.filter((extension) => !isMjs(extension));
  const last = others.findLastIndex((extension) => /jsx?$/.test(extension));
  return others.toSpliced(last + 1, 0, ...extensions.filter(isMjs));
}
