// Usage: node scripts/npm-with-retry.js <npm's arguments>
// npm retries a request that gets no answer, but gives up the whole install when an answer is cut short.
const { spawnSync } = require('node:child_process');

const RETRIES = 3;
const DROPPED_CONNECTION = /\bcode (ECONNRESET|ETIMEDOUT|EIDLETIMEOUT)\b/;

function npm(args, retriesLeft) {
  const { error, status, stderr } = spawnSync('npm', args, {
    stdio: ['ignore', 'inherit', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw error;
  process.stderr.write(stderr);
  if (status === 0 || retriesLeft === 0 || !DROPPED_CONNECTION.test(stderr)) return status ?? 1;
  console.error('The connection to the registry dropped. Running npm again.');
  return npm(args, retriesLeft - 1);
}

process.exitCode = npm(process.argv.slice(2), RETRIES);
