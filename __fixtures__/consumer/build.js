// Usage: node build.js <plugin>. Compiles the example in src/ to out/.
import babel from '@babel/core';
import fs from 'node:fs';

fs.mkdirSync('out', { recursive: true });
for (const name of fs.readdirSync('src')) {
  const { code } = babel.transformFileSync(`src/${name}`, { plugins: [process.argv[2]] });
  fs.writeFileSync(`out/${name}`, code);
}
