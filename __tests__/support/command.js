const { spawnSync } = require('node:child_process');
const path = require('node:path');

// `npm test` hands its own settings down, and they would steer an npm that is run in another project.
const inherited = /^(npm_(package|lifecycle)_|npm_config_(local_prefix|ignore_scripts)$)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));

/** For a Node process that needs no network. Parsing extra certificates would double the time that it takes to start. */
const offlineEnv = {
  ...env,
  NODE_EXTRA_CA_CERTS: undefined,
  CODE_CACHE: path.join(outside.cacheDirectory, 'code-cache'),
};

/**
 * Node's flags for a process that works on a small project, which halve its cost. It ends before optimised
 * code pays off, and a larger young heap saves it most collections.
 */
const BRIEF_RUN = ['--no-opt', '--min-semi-space-size=16', '--require', path.join(__dirname, 'code-cache.js')];

function outputOf(cwd, program, args, variables) {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env: { ...variables, FORCE_COLOR: undefined, NO_COLOR: '1' },
    encoding: 'utf8',
  });
  if (error) throw error;
  if (status !== 0) throw new Error(`${[program, ...args].join(' ')} exited with ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** Runs a program and returns its standard output. If it fails, the error holds all that it printed. */
const command = (cwd, program, ...args) => outputOf(cwd, program, args, env);

const node = (cwd, ...args) => outputOf(cwd, process.execPath, args, offlineEnv);

/** Runs this checkout's tsc. */
const tsc = (cwd, ...args) => node(cwd, ...BRIEF_RUN, require.resolve('typescript/bin/tsc'), ...args);

module.exports = { BRIEF_RUN, command, env, node, offlineEnv, tsc };
