const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const projectsRoot = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'destructure-')));
afterAll(() => fs.rmSync(projectsRoot, { recursive: true, force: true }));

/** Writes `{ 'relative/name': text or Buffer }` to a new folder, which it returns. */
function writeProject(files, type = 'module') {
  const dir = fs.mkdtempSync(path.join(projectsRoot, 'project-'));
  for (const [name, content] of Object.entries({ 'package.json': JSON.stringify({ type }), ...files })) {
    const file = path.join(dir, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
  return dir;
}

module.exports = { projectsRoot, writeProject };
