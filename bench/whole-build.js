// Whole production builds of published source under Vite 8: with the macro, with unplugin-auto-import, and with neither.
const fs = require('node:fs');
const path = require('node:path');
const { globSync } = require('tinyglobby');
const { root } = require('./compile');
const { convert } = require('./convert');
const { geometricMean, median, timeNode } = require('./measure');
const { inScratch, run } = require('./scratch');

const ROUNDS = 7;
const PACKAGES = ['ra-ui-materialui', 'tldraw'];
const INSTALLED = `ra-ui-materialui@5.15.7 ra-core@5.15.7 tldraw@5.1.1 vite@8 unplugin-auto-import@20
  react@19.3.1 react-dom@19.3.1 @types/react@19.3.4 react-hook-form@7.93.0 react-router@7.18.8 react-router-dom@7.18.8
  @tanstack/react-query@5.108.7 @mui/material@7.3.11 @mui/system@7.3.11 @mui/utils@7.3.11`.split(/\s+/);

const PLUGINS = {
  none: 'const plugins = [];',
  peer: "import auto from 'unplugin-auto-import/vite'; const plugins = [auto({ imports: ['react'], dts: false })];",
  ours: "import destructure from 'destructure.macro/vite'; const plugins = [destructure()];",
};

const sourcesIn = (project) =>
  globSync('src/**/*.{ts,tsx}', {
    cwd: project,
    absolute: true,
    ignore: ['**/*.{d,test,spec,stories}.*', '**/test/**'],
  }).sort();

/** Each source file is an entry. Packages and assets stay out of the bundle, so that they don't dilute the cost. */
function timeBuild(project, plugin) {
  const config = `${PLUGINS[plugin]}
    const external = (id) => !/^[./]/.test(id) || /\\.(css|svg|json)$/.test(id);
    const rolldownOptions = { input: ${JSON.stringify(sourcesIn(project))}, external, shimMissingExports: true, preserveEntrySignatures: 'allow-extension' };
    export default { logLevel: 'error', plugins, build: { write: false, rolldownOptions } };`;
  fs.writeFileSync(path.join(project, 'vite.config.mjs'), config);
  return timeNode(['../node_modules/vite/bin/vite.js', 'build'], project).cpu;
}

function measurePackage(folder, name) {
  const [plain, converted] = ['plain', 'converted'].map((kind) => path.join(folder, `${kind}-${name}`));
  for (const project of [plain, converted]) {
    for (const part of ['src', 'package.json'])
      fs.cpSync(path.join(folder, 'node_modules', name, part), path.join(project, part), { recursive: true });
    fs.mkdirSync(path.join(project, 'node_modules'));
  }
  const calling = convert(sourcesIn(converted));
  const builds = {
    'no plugin': () => timeBuild(plain, 'none'),
    'unplugin-auto-import': () => timeBuild(plain, 'peer'),
    'the plugin, with no call': () => timeBuild(plain, 'ours'),
    'a clean build'() {
      fs.rmSync(path.join(converted, 'node_modules/.cache'), { recursive: true, force: true });
      return timeBuild(converted, 'ours');
    },
    'a second build': () => timeBuild(converted, 'ours'),
    'after an edit'() {
      fs.appendFileSync(calling[calling.length >> 1], '\n');
      return timeBuild(converted, 'ours');
    },
  };
  const rounds = Array.from({ length: ROUNDS }, () => Object.values(builds).map((build) => build()));
  const times = Object.keys(builds).map((build, index) => [build, median(rounds.map((round) => round[index]))]);
  return { title: `${name}, ${calling.length} of ${sourcesIn(plain).length} files with calls`, times: new Map(times) };
}

function wholeBuilds() {
  return inScratch({ 'package.json': '{ "private": true }' }, (folder) => {
    const tarball = run('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', folder], root);
    run(
      'npm',
      ['install', '--prefer-offline', '--ignore-scripts', '--legacy-peer-deps', tarball, ...INSTALLED],
      folder,
    );
    const results = PACKAGES.map((name) => measurePackage(folder, name));
    const rows = [...results[0].times.keys()].map((build) => {
      const ratio = geometricMean(results.map(({ times }) => times.get(build) / times.get('no plugin')));
      return `${build}: ${ratio.toFixed(2)}x (${results.map(({ times }) => `${times.get(build).toFixed(0)} ms`).join(', ')})`;
    });
    return [results.map(({ title }) => title).join('; '), ...rows].join('\n  ');
  });
}

module.exports = { wholeBuilds };
