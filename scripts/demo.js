const babel = require('@babel/core');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const root = path.join(__dirname, '..');
const example = path.join(root, '__fixtures__', 'demo');

function show(title, text) {
  console.log(`\n${`── ${title} `.padEnd(72, '─')}\n\n${text.trimEnd()}`);
}

// The output runs outside the checkout, where it could not load the macro if it tried.
const output = fs.mkdtempSync(path.join(os.tmpdir(), 'destructure-demo-'));
try {
  fs.writeFileSync(path.join(output, 'package.json'), '{ "type": "module" }');
  for (const name of fs.readdirSync(example).sort().reverse()) {
    const filename = path.join(example, name);
    const source = fs.readFileSync(filename, 'utf8');
    const { code } = babel.transformSync(source, { filename, cwd: root });
    fs.writeFileSync(path.join(output, name), code);
    if (!source.includes('destructure.macro')) continue;
    show(`${name}, before`, source);
    show(`${name}, after`, code);
  }
  show('node main.js', execFileSync(process.execPath, ['main.js'], { cwd: output, encoding: 'utf8' }));
} finally {
  fs.rmSync(output, { recursive: true });
}
