// Translates how a host resolves modules into options for enhanced-resolve.
import { JAVASCRIPT_EXTENSIONS, TYPESCRIPT_EXTENSIONS } from '../../syntax/file-names';

/** How the host finds modules. */
export interface Target {
  /** The export conditions, apart from `import` and `require`. */
  conditions: readonly string[];
  mainFields: readonly string[];
  importsBecomeRequires: boolean;
  isBundler: boolean;
  /** Whether the host loads `a.ts` itself, and not an `a.js` that was compiled from it. */
  loadsSources: boolean;
  /** Metro's platform, such as `ios`. */
  platform?: string;
  /** The extensions to try for a path without one, if they differ from the default. */
  extensions?: readonly string[];
  /**
   * Who turns an import of CommonJS into reads of `module.exports`: Babel, a bundler, or a bundler that may leave
   * packages to Node. Node itself allows only some names, and is assumed of a host that isn't known.
   */
  interop: 'babel' | 'bundler' | 'bundler-or-node' | 'node';
}

export type Purpose = 'import' | 'require' | 'types';

/** TypeScript files are imported by the name of their output. */
const MODULE_ALIASES = {
  '.js': ['.js', '.ts', '.tsx', '.jsx'],
  '.jsx': ['.jsx', '.tsx'],
  '.mjs': ['.mjs', '.mts'],
  '.cjs': ['.cjs', '.cts'],
};

const TYPE_ALIASES = {
  '.js': ['.ts', '.tsx', '.d.ts', '.js'],
  '.jsx': ['.tsx', '.d.tsx', '.jsx'],
  '.mjs': ['.mts', '.d.mts', '.mjs'],
  '.cjs': ['.cts', '.d.cts', '.cjs'],
  // Declarations keep the specifiers of the source that they were made from.
  '.ts': ['.ts', '.d.ts'],
  '.mts': ['.mts', '.d.mts'],
  '.cts': ['.cts', '.d.cts'],
};

export interface Rules {
  conditionNames: string[];
  mainFields: string[];
  aliasFields: string[];
  extensions: string[];
  /** For an extension that is written, those that are tried in its place. */
  extensionAlias: Record<string, string[]>;
}

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** Strips a query or a fragment, which is for the bundler. `\0` escapes a `#` that is part of the file's name. */
export const withoutQuery = (id: string): string => id.replace(/(?<!\0)[?#].*$/s, '').replaceAll('\0', '');

/** The fields of a package.json that may also map one file of the package to another. */
export const aliasFieldsOf = (mainFields: readonly string[]): string[] =>
  mainFields.filter((field) => field === 'browser' || field === 'react-native');

export function rulesFor({ conditions, mainFields, extensions }: Target, purpose: Purpose): Rules {
  if (purpose === 'types') {
    return {
      conditionNames: ['types', 'import', 'require', ...conditions],
      mainFields: ['types', 'typings', 'main'],
      aliasFields: [],
      extensions: [...TYPESCRIPT_EXTENSIONS, '.d.ts', ...JAVASCRIPT_EXTENSIONS],
      extensionAlias: TYPE_ALIASES,
    };
  }
  return {
    conditionNames: [purpose, ...conditions],
    mainFields: [...mainFields],
    aliasFields: aliasFieldsOf(mainFields),
    extensions: [...(extensions ?? [...JAVASCRIPT_EXTENSIONS, ...TYPESCRIPT_EXTENSIONS, '.json', '.node'])],
    extensionAlias: MODULE_ALIASES,
  };
}
