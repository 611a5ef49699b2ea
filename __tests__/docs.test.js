const babel = require('@babel/core');
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { destructure } = require('./support/cli');
const { examplesAsMarkdown, readExamples } = require('./support/docs-examples');
const { createProject } = require('./support/docs-project');
const { thrownBy } = require('./support/errors');
const { applyPrinted } = require('./support/init');
const { writeProject } = require('./support/project');

const root = path.join(__dirname, '..');
const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');

const pages = ['README.md', ...fs.readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`)];
const documents = [...pages.map((page) => [page, read(page)]), ['src/api.ts', examplesAsMarkdown(read('src/api.ts'))]];

/** Docs lay their output out for reading, so layout, quotes and comments don't count. */
const normalise = (code) =>
  babel.transformSync(code, { configFile: false, minified: true, comments: false, parserOpts: { plugins: ['jsx'] } })
    .code;

const squeeze = (text) => text.replace(/\s+/g, '').replaceAll('"', "'");

function afterInit(app, file) {
  const dir = writeProject({});
  fs.cpSync(path.join(root, '__fixtures__/projects', app), dir, { recursive: true });
  applyPrinted(dir, destructure(dir, 'init').stdout);
  return fs.readFileSync(path.join(dir, file), 'utf8');
}

describe.each(documents)('%s', (_, markdown) => {
  const { examples, excerpts, unchecked } = readExamples(markdown);

  test('has no code block that goes unchecked', () => {
    expect(unchecked).toEqual([]);
  });

  for (const { line, text, from, isAfterInit } of excerpts) {
    test(`the excerpt at line ${line} is from ${from}`, () => {
      const whole = isAfterInit ? afterInit(...from.split('/')) : read(`__fixtures__/projects/${from}`);
      for (const part of text.split('// ...')) expect(squeeze(whole)).toContain(squeeze(part));
    });
  }

  for (const example of examples) {
    test(`the example at line ${example.line} holds`, () => {
      const project = createProject(example);
      if (example.jest) {
        expect(project.jest()).toMatchObject({ success: true, numPendingTests: 0, snapshot: { added: 0 } });
      } else if (example.error) {
        const error = thrownBy(project.compile);
        expect(error).toMatchObject({ name: 'MacroError', code: example.error });
        if (example.message) expect(stripVTControlCharacters(error.message)).toContain(example.message.trim());
      } else {
        const message = expect.stringContaining(example.message?.trim() ?? '');
        expect(project.warnings()).toMatchObject(example.warning ? [{ code: example.warning, message }] : []);
        if (example.typecheck) expect(project.typecheck()).toBe('');
        if (example.output) expect(normalise(project.compile())).toBe(normalise(example.output));
        expect(project.run()).toBe(example.prints.map((line) => `${line}\n`).join(''));
      }
    });
  }
});

test.each(pages)('the links in %s lead to files and headings that exist', (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, target, anchor]) => {
    const file = target ? path.join(path.dirname(page), target) : page;
    return !fs.existsSync(path.join(root, file)) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test.each(Object.keys(require('../dist/api')))('%s has an example in its doc comment', (name) => {
  expect(read('dist/api.d.ts')).toMatch(new RegExp(`@example[^@]*?\\*/\\nexport declare function ${name}\\b`));
});

test.each([
  ['a script with nothing expected of it', '```js\nrun();\n```'],
  ['a file that no example loads', '```ts\n// lib.ts\nexport {};\n```'],
  ['an output with no example', '```js output\nrun();\n```'],
])('%s counts as unchecked', (_, markdown) => {
  expect(readExamples(markdown).unchecked).toEqual([1]);
});
