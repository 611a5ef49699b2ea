// Each entry point becomes a small file, and all else goes into dist/core.js. One file loads several times faster than
// 150, and every entry point shares its cache. A module of the core is set up when it is first asked for.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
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
  'integrations/eslint/parser',
];
const coreModules = globSync('**/*.ts', { cwd: src })
  .map(nameOf)
  .filter((name) => !ENTRY_POINTS.includes(name))
  .sort();

function buildCore() {
  const getters = coreModules.map((name) => `get '${name}'() { return require('./${name}'); }`);
  const stdin = { contents: `module.exports = { ${getters.join(',\n')} };`, resolveDir: src };
  return build({ ...OPTIONS, stdin, banner: { js: "'use strict';" }, outfile: path.join(dist, 'core.js') });
}

function buildEntryPoint(entry) {
  const core = `./${path.posix.relative(path.posix.dirname(entry), 'core.js')}`;
  const takeFromCore = ({ onResolve, onLoad }) => {
    onResolve({ filter: /^\./ }, ({ path: specifier, kind }) => {
      const name = path.posix.join(entry, '..', specifier);
      if (coreModules.includes(name)) return { path: name, namespace: 'core' };
      return kind === 'entry-point' ? undefined : { external: true };
    });
    onLoad({ filter: /./, namespace: 'core' }, ({ path: name }) => ({
      contents: `module.exports = require('${core}')['${name}'];`,
    }));
  };
  return build({
    ...OPTIONS,
    entryPoints: [`./src/${entry}.ts`],
    outfile: path.join(dist, `${entry}.js`),
    plugins: [{ name: 'core', setup: takeFromCore }],
  });
}

async function main() {
  fs.rmSync(dist, { recursive: true, force: true });
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--emitDeclarationOnly'], {
    cwd: root,
    stdio: 'inherit',
  });
  await Promise.all([buildCore(), ...ENTRY_POINTS.map(buildEntryPoint)]);

  // Jest 27, TypeScript's plugin loader and eslintrc paths ignore `exports`, so each subpath needs a real file.
  for (const [subpath, target] of subpaths) {
    fs.writeFileSync(path.join(root, `${subpath}.js`), `module.exports = require('${target}');\n`);
    fs.writeFileSync(path.join(root, `${subpath}.d.ts`), `import entry = require('${target}');\nexport = entry;\n`);
  }
}

void main();
