// Vite plugins that write a project's files at set points of the dev server's work, so no test depends on timing.
import fs from 'node:fs';
import path from 'node:path';
import timers from 'node:timers/promises';

const THEME = path.resolve('src/theme.js');
const LAST = 'export const last = 1;';

/** After it reports a change, Vite's watcher drops that file's changes for up to this long. */
const THROTTLE_MILLISECONDS = 55;

/** Calls `action`, and gives it `held` for any sleep that is long enough to outlast the throttle. */
function holdSleeps(held, action) {
  const { setTimeout: sleep } = timers;
  timers.setTimeout = (milliseconds) => (milliseconds >= THROTTLE_MILLISECONDS ? held : Promise.resolve());
  try {
    action();
  } finally {
    timers.setTimeout = sleep;
  }
}

/**
 * Takes the first change to the theme as half of a save, and writes the rest while the watcher drops changes. If the
 * half-saved text `reloads` the page, that is once its request for main.js either waits for the save or is answered.
 * Prints each main.js that is served.
 */
export function endSaveUnreported({ reloads }) {
  const sleepers = [];
  let isReported = false;

  function endSave() {
    fs.writeFileSync(THEME, LAST);
    for (const wake of sleepers.splice(0)) wake();
  }

  // The first to await this is the plugin as it follows the save, and the second is the request.
  const held = {
    then(wake) {
      sleepers.push(wake);
      if (!reloads || sleepers.length === 2) setImmediate(endSave);
    },
  };

  return {
    name: 'writer',
    configureServer({ watcher }) {
      const emit = watcher.emit.bind(watcher);
      watcher.emit = (event, file, ...rest) => {
        if (event !== 'change' || file !== THEME) return emit(event, file, ...rest);
        if (!isReported) holdSleeps(held, () => emit(event, file, ...rest));
        isReported = true;
        return true;
      };
    },
    transform(code, id) {
      if (!id.endsWith('/main.js')) return;
      console.log('served', code.trim());
      if (sleepers.length > 0) endSave();
    },
  };
}

/** `resolveId` also gets `write`, which writes a file and resolves once the watcher has reported that. */
function resolver(resolveId) {
  let watcher;

  async function write(name, text) {
    const file = path.resolve(name);
    // The watcher misses a change to what it has yet to find.
    const known = fs.existsSync(file) ? file : path.dirname(file);
    while (!isWatched(known)) await timers.setTimeout(10);
    fs.writeFileSync(file, text);
    await new Promise((resolve) => watcher.on('all', (_, changed) => changed === file && resolve()));
  }

  const isWatched = (file) => watcher.getWatched()[path.dirname(file)]?.includes(path.basename(file));

  return {
    name: 'writer',
    enforce: 'pre',
    configureServer(server) {
      watcher = server.watcher;
    },
    resolveId: (specifier) => resolveId(specifier, write),
  };
}

/** Saves the theme while it is first being resolved. */
export function saveWhileResolving() {
  let saved;
  return resolver(async (specifier, write) => {
    if (specifier !== './theme.js') return;
    saved ??= write(THEME, LAST);
    await saved;
  });
}

/** Resolves `~star.js`, and each time first adds a file to its folder. */
export function logWhileResolving() {
  let count = 0;
  return resolver(async (specifier, write) => {
    if (specifier !== '~star.js') return undefined;
    count += 1;
    await write(`src/icons/${count}.log`, '');
    return path.resolve('src/icons/star.js');
  });
}

/** Resolves `~moon.js`. Once src/unrelated.js exists, the missing file is added just after it has been looked for. */
export function addWhileResolving() {
  const moon = path.resolve('src/icons/moon.js');
  return resolver(async (specifier, write) => {
    if (specifier !== '~moon.js') return undefined;
    if (fs.existsSync(moon)) return moon;
    if (fs.existsSync('src/unrelated.js')) await write(moon, 'export const moon = 1;');
    return undefined;
  });
}

/** Resolves `~theme.js`, and each time first saves it with another value. Prints how often that has been. */
export function rewriteWhileResolving() {
  let count = 0;
  return resolver((specifier) => {
    if (specifier !== '~theme.js') return undefined;
    count += 1;
    console.log(`resolved ${count} times`);
    fs.writeFileSync(THEME, fs.readFileSync(THEME, 'utf8').replace(/\d+/, count));
    return THEME;
  });
}
