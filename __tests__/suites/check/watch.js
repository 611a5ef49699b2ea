const fs = require('node:fs');
const path = require('node:path');
const { configOf, headsOf } = require('../../support/check');
const { whileWatching } = require('../../support/cli');
const { source } = require('../../support/source-text');

/** What `--watch` follows. */
function testWatch(write) {
  test('a watch follows sources, globs, new folders and configs, and not its own output', async () => {
    const config = (options) => configOf(options, { include: ['src'] });
    const dir = write({
      'tsconfig.json': config({}),
      'parts/gap.ts': Buffer.from('export const gap = 8;'),
      'src/index.ts': "exportAll('../parts/*.ts');",
      'src/main.ts': Buffer.from("import { gap, tint } from './index.js';\nexport const all: number[] = [gap, tint];"),
    });
    function save(name, text) {
      fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
      fs.writeFileSync(path.join(dir, 'draft'), text);
      fs.renameSync(path.join(dir, 'draft'), path.join(dir, name));
    }

    await whileWatching(dir, ['-w', '--preserveWatchOutput', '--declarations', 'types'], async (nextRun) => {
      expect(await nextRun()).toMatch(
        /^\n.* - Starting compilation in watch mode\.\.\.\n\nsrc\/main\.ts\(1,15\).*\n\n.* - Found 1 error\. Watching/,
      );
      save('parts/tint.ts', 'export const tint = 1;');
      expect(await nextRun()).toMatch(
        / - File change detected\. Starting incremental compilation\.\.\.\n\n\n.*Found 0 errors/,
      );
      save('parts/gap.ts', "export const gap = 'wide';");
      expect(headsOf(await nextRun())).toEqual(['src/main.ts(2,31): error TS2322']);
      save('src/new/er/late.ts', source("use({ idle: 1 }, 'idle');"));
      expect(headsOf(await nextRun())).toHaveLength(1);
      save('tsconfig.json', config({ noUnusedLocals: true }));
      expect(await nextRun()).toMatch(/late\.ts.*TS6133/);
      fs.rmSync(path.join(dir, 'src/main.ts'));
      expect(headsOf(await nextRun())).toEqual([expect.stringContaining('late.ts')]);
    });
    expect(fs.readFileSync(path.join(dir, 'types/parts/gap.d.ts'), 'utf8')).toContain('wide');
  });
}

module.exports = { testWatch };
