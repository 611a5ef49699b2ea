// Each entry point becomes a small file, and all else goes into three bundles. One file loads several times faster than
// 150, and every entry point shares its cache. A module of a bundle is set up when it is first asked for.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { VISITOR_KEYS } = require('@babel/types');
const { build } = require('esbuild');
const { globSync } = require('tinyglobby');
const manifest = require('../package.json');

const root = path.join(__dirname, '..');
const [src, dist] = [path.join(root, 'src'), path.join(root, 'dist')];
const OPTIONS = { absWorkingDir: root, bundle: true, platform: 'node', target: 'node20', packages: 'external' };

const subpaths = Object.entries(manifest.exports).filter(([subpath]) => subpath !== '.' && !path.extname(subpath));
const nameOf = (file) => file.replace(/^(\.\/)?dist\/|\.[jt]s$/g, '');
const ENTRY_POINTS = [
  ...[manifest.main, manifest.exports['.'].import, manifest.bin.destructure].map(nameOf),
  ...subpaths.map(([, target]) => nameOf(target)),
  // ESLint 8 loads a parser by its path.
  'hosts/eslint/parser',
  // Metro loads its transformers by their paths.
  'hosts/metro/worker',
  'hosts/metro/babel-transformer',
];
const modules = globSync('**/*.ts', { cwd: src })
  .map(nameOf)
  .filter((name) => !ENTRY_POINTS.includes(name))
  .sort();

/** A build has no use for the tools, nor for the compiler's core until the store misses. */
function bundleOf(name) {
  if (/^(cli|typescript|hosts\/eslint)\//.test(name)) return 'tools';
  return /^hosts\/|\/store\/|\/(problem|diagnostic|observation|snapshot|installed)$/.test(name) ? 'store' : 'core';
}

/** Helpers with no state. Each file gets its own copy, since a call into another bundle is slow, and would load it. */
const COPIED = /^compiler\/(.*\/)?(collections|lru-cache|package|paths|file-names|rules|conditions|config\/metro)$/;

/** Builds `dist/<output>.js`, which takes the modules that aren't its own from their bundles. */
function buildFile(output, input) {
  const takeFromBundles = ({ onResolve, onLoad }) => {
    onResolve({ filter: /^\./ }, ({ path: specifier, resolveDir, kind }) => {
      const name = path.relative(src, path.join(resolveDir, specifier)).replaceAll(path.sep, '/');
      if (COPIED.test(name)) return undefined;
      if (modules.includes(name)) return bundleOf(name) === output ? undefined : { path: name, namespace: 'bundle' };
      return kind === 'entry-point' ? undefined : { external: true };
    });
    onLoad({ filter: /visitor-keys\.ts$/ }, () => ({
      contents: `export const VISITOR_KEYS = ${JSON.stringify(VISITOR_KEYS)};`,
    }));
    onLoad({ filter: /./, namespace: 'bundle' }, ({ path: name }) => {
      const bundle = path.posix.relative(path.posix.dirname(output), `${bundleOf(name)}.js`);
      return { contents: `module.exports = require('./${bundle}')['${name}'];` };
    });
  };
  const plugins = [{ name: 'bundles', setup: takeFromBundles }];
  return build({ ...OPTIONS, ...input, plugins, outfile: path.join(dist, `${output}.js`) });
}

function buildBundle(bundle) {
  const own = modules.filter((name) => bundleOf(name) === bundle);
  const getters = own.map((name) => `get '${name}'() { return require('./${name}'); }`);
  const stdin = { contents: `module.exports = { ${getters.join(',\n')} };`, resolveDir: src };
  return buildFile(bundle, { stdin, banner: { js: "'use strict';" } });
}

const buildEntryPoint = (entry) => buildFile(entry, { entryPoints: [`./src/${entry}.ts`] });

async function main() {
  fs.rmSync(dist, { recursive: true, force: true });
  // Checking would take most of the build's time, and is left to `npm run typecheck`.
  const tsc = [require.resolve('typescript/bin/tsc'), '--emitDeclarationOnly', '--noCheck'];
  execFileSync(process.execPath, tsc, { cwd: root, stdio: 'inherit' });
  await Promise.all([...['store', 'core', 'tools'].map(buildBundle), ...ENTRY_POINTS.map(buildEntryPoint)]);

  // Jest 27, TypeScript's plugin loader and eslintrc paths ignore `exports`, so each subpath needs a real file.
  for (const [subpath, target] of subpaths) {
    fs.writeFileSync(path.join(root, `${subpath}.js`), `module.exports = require('${target}');\n`);
    fs.writeFileSync(path.join(root, `${subpath}.d.ts`), `import entry = require('${target}');\nexport = entry;\n`);
  }
}

void main();
