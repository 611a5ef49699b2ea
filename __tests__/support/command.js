const { spawnSync } = require('node:child_process');

// `npm test` hands its own settings down, and they would steer an npm that is run in another project.
const inherited = /^(npm_(package|lifecycle)_|npm_config_(local_prefix|ignore_scripts)$)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));

/** Runs a program and returns its standard output. If it fails, the error holds all that it printed. */
function command(cwd, program, ...args) {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env: { ...env, FORCE_COLOR: undefined, NO_COLOR: '1' },
    encoding: 'utf8',
  });
  if (error) throw error;
  if (status !== 0) throw new Error(`${[program, ...args].join(' ')} exited with ${status}\n${stdout}${stderr}`);
  return stdout;
}

const node = (cwd, ...args) => command(cwd, process.execPath, ...args);

module.exports = { command, env, node };
