const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../package.json');

const root = path.join(__dirname, '..');

fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd: root, stdio: 'inherit' });

// Jest 27, TypeScript's plugin loader and eslintrc paths ignore `exports`, so each subpath needs a real file.
for (const [subpath, target] of Object.entries(manifest.exports)) {
  if (subpath === '.' || path.extname(subpath)) continue;
  fs.writeFileSync(path.join(root, `${subpath}.js`), `module.exports = require('${target}');\n`);
  fs.writeFileSync(path.join(root, `${subpath}.d.ts`), `import entry = require('${target}');\nexport = entry;\n`);
}
