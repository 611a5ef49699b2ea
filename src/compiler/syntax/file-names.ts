// What a file's name says about its language.

export const JAVASCRIPT_EXTENSIONS = ['.js', '.mjs', '.cjs', '.jsx'];
export const TYPESCRIPT_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts'];

/** Every kind of script, in the forms that tools' configs take. */
export const SCRIPT_EXTENSIONS = ['.js', '.jsx', '.mjs', '.cjs', ...TYPESCRIPT_EXTENSIONS];
export const SCRIPT_GLOB = `*.{${SCRIPT_EXTENSIONS.map((extension) => extension.slice(1)).join()}}`;
export const SCRIPT_PATTERN = /\.([jt]sx?|[cm][jt]s)$/;

export const isScript = (file = ''): boolean => SCRIPT_PATTERN.test(file);
export const isTypeScriptFile = (file = ''): boolean => /\.[cm]?tsx?$/.test(file);
export const isDeclarationFile = (file = ''): boolean => /\.d\.[cm]?ts$/.test(file);
export const isComponent = (file: string): boolean => /\.(vue|svelte)$/.test(file);

/** Whether the extension alone makes a file an ES module or CommonJS. */
export function formatByExtension(file: string): 'module' | 'commonjs' | undefined {
  if (/\.m[jt]s$/.test(file)) return 'module';
  return /\.c[jt]s$/.test(file) ? 'commonjs' : undefined;
}
