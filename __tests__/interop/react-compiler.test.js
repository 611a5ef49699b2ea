const fs = require('node:fs');
const path = require('node:path');
const compiler = require('babel-plugin-react-compiler');
const { expand } = require('../../dist/core')['compiler/expand'];
const { ADAPTERS, adapterPlugin, compile } = require('../support/compile');
const { describeError, expectMacroError, thrownBy } = require('../support/errors');
const { writeProgram } = require('../support/programs');
const { projectsRoot } = require('../support/project');
const { renderEach } = require('../support/react');

const [macro, plugin] = [adapterPlugin('macro'), adapterPlugin('plugin')];
const RENDERS = [1, 2].map((n) => ({ n, list: [n], user: { age: n } }));
const COUNT = "use(props, 'n'); return <p>{n}</p>;";
const SHADOWING = "const n = 5; if (props.ok) { use(props, 'n'); return n; } return n;";
const COUNTED = '<p>1</p> <p>2</p>';

function projectOf(body, entry = 'main.js') {
  return writeProgram({
    'maths.cjs': 'exports.twice = (x) => x * 2;',
    [entry]: `import { use, useAll, keysOf, mapOf, pick } from 'destructure.macro';
      import { useState } from 'react';
      const theme = { gap: 8, colors: { tint: 'red' } };
      use(theme, 'gap as margin');
      let renders = 0; const useNext = () => ({ n: ++renders });
      export function App(props) {
        ${body}
      }`,
  });
}

function render(dir, plugins, { entry = 'main.js', ...settings } = {}) {
  const { code } = compile(dir, entry, { format: 'commonjs', plugins: () => plugins, ...settings });
  return renderEach(code, path.join(dir, entry), RENDERS);
}

/** Puts the compiler's output in place of main.js, as an earlier loader would. */
function precompiled(dir, options = {}) {
  const { code } = compile(dir, 'main.js', { plugins: () => [[compiler, options]] });
  fs.writeFileSync(path.join(dir, 'main.js'), code);
  return dir;
}

function expectCompileError(action) {
  const { code, prose } = describeError(thrownBy(action));
  expect({ code, prose }).toEqual({ code: 'misplaced-call', prose: expect.stringContaining('React Compiler has') });
}

describe('a call that the compiler would spoil', () => {
  test.each(
    [
      ['a cached element', COUNT, COUNTED],
      [
        'a block with several dependencies',
        "use(props, 'n'); return <p>{n}{props.list}{props.user.age}</p>;",
        '<p>111</p> <p>222</p>',
      ],
      ['a value made from the name', "use(props, 'n'); const m = n * 1; return <p>{m}</p>;", COUNTED],
      ['a branch on the name', "use(props, 'n'); let m = 1; if (n > 1) m = 2; return <p>{m}</p>;", COUNTED],
      ['a source that a call binds', "use(props, 'user'); use(user, 'age'); return <p>{age}</p>;", COUNTED],
      ['a source from a hook', "use(useNext(), 'n'); return <p>{n}</p>;", COUNTED],
      ['a filled object', "const a = {}, b = a; b.n = props.n; use(a, 'n'); return <p>{n}</p>;", COUNTED],
      ['an outlined callback', 'useAll(theme); return <p>{props.list.map((x) => x * gap)}</p>;', '<p>8</p> <p>16</p>'],
      [
        'one that takes an assumed name',
        'useAll(props.user); return <p>{props.list.map((x) => x * age)}</p>;',
        '<p>1</p> <p>4</p>',
        { unknownKeys: 'assume' },
      ],
      ['one in a function with no cache', "use(props, 'n'); useState(() => n); return n;", '1 2'],
      ['a modifier in a temporary', "useAll(pick(props, 'n')); return <p>{n}</p>;", COUNTED],
      ['a declared form in a temporary', "const { n } = use(props, 'n'); return <p>{n}</p>;", COUNTED],
      ['merged blocks', "{ use(props, 'n'); } { use(props, 'n'); return <p>{props.n}</p>; }", COUNTED],
    ].map(([title, body, markup, options = {}]) => [title, body, markup, options]),
  )('%s', (_, body, markup, options) => {
    const dir = projectOf(body);
    const [macro, plugin] = ADAPTERS.map((adapter) => adapterPlugin(adapter, options));
    expect(render(dir, [compiler, plugin])).toBe(markup);
    expectCompileError(() => render(dir, [compiler, macro]));
    expectCompileError(() => render(precompiled(dir), [plugin]));
  });

  test('is blamed where it stands', () => {
    const mentions = ['React Compiler', 'destructure.macro/plugin'];
    const at = 'main.js:7:9';
    expectMacroError(() => render(projectOf(COUNT), [compiler, macro]), { code: 'misplaced-call', at, mentions });
  });

  test.each([
    ['for React 18', { target: '18' }],
    ['behind a gate', { gating: { source: 'flags', importSpecifierName: 'isOn' } }],
  ])('is found in text that was compiled %s', (_, options) => {
    const file = path.join(precompiled(projectOf(COUNT), options), 'main.js');
    expect(expand(fs.readFileSync(file, 'utf8'), file).error().message).toContain('React Compiler');
  });

  test('is found in CommonJS', () => {
    const dir = writeProgram({
      'main.js': `const { use } = require('destructure.macro'); function App(props) { ${COUNT} }`,
    });
    expectCompileError(() =>
      compile(dir, 'main.js', { plugins: () => [compiler, macro], babel: { sourceType: 'script' } }),
    );
    const { code } = compile(dir, 'main.js', { plugins: () => [compiler], format: 'commonjs' });
    expectCompileError(() => compile(writeProgram({ 'main.cjs': code }), 'main.cjs'));
  });
});

describe('a call that the compiler leaves right', () => {
  test.each([
    ['a constant source', 'useAll(theme); useAll(colors); return <p>{tint}{props.n}</p>;', '<p>red1</p> <p>red2</p>'],
    [
      'a variable that holds a constant',
      "const c = theme.colors; use(c, 'tint'); return <p>{tint}{props.n}</p>;",
      '<p>red1</p> <p>red2</p>',
    ],
    [
      'a star beside callbacks that need none of it',
      'useAll(theme); return <p>{gap}{props.list.map((x) => x * margin + renders + Math.abs(0))}</p>;',
      '<p>88</p> <p>816</p>',
    ],
    [
      'a call inside a cached value',
      "const a = []; use(props, 'n'); a.push(n); return <p>{a}{n}</p>;",
      '<p>11</p> <p>22</p>',
    ],
    ['a module', "useAll('./maths.cjs'); return <p>{twice(props.n)}</p>;", '<p>2</p> <p>4</p>'],
    ['a top-level name', 'return <p>{props.list.map((x) => x * margin)}</p>;', '<p>8</p> <p>16</p>'],
    ['a declared form', 'const { gap } = useAll(theme); return <p>{gap * props.n}</p>;', '<p>8</p> <p>16</p>'],
    ['a callback', "return [props].map((item) => { use(item, 'n'); return <p key={n}>{n}</p>; });", COUNTED],
    ['a name that only picks a branch', "use(props, 'n'); if (n > 1) return <i />; return <b />;", '<b></b> <i></i>'],
    ['a block that depends on the source', "use(props, 'n'); return <p>{n}{props.n}</p>;", '<p>11</p> <p>22</p>'],
    ['expressions', "return <p>{keysOf(theme).length * mapOf({ n: props.n }).get('n')}</p>;", '<p>2</p> <p>4</p>'],
    ['a function that opts out', `'use no memo'; ${COUNT}`, COUNTED],
  ])('%s', (_, body, markup) => {
    const dir = projectOf(body);
    expect(render(dir, [compiler, macro])).toBe(markup);
    expect(render(precompiled(dir), [macro])).toBe(markup);
  });
});

test.each([
  ['a constant that the name shadows', "const n = 5; { use(props, 'n'); return <p>{n}</p>; }", ['doubtful-name']],
  ['a function with no cache', `useState(); ${SHADOWING}`, ['doubtful-name']],
  ['an outlined callback', "useState(() => { const gap = 5; { use(theme, 'gap'); return gap; } });", ['doubtful-name']],
  ['a function that opts out', `'use no memo'; ${COUNT}`, []],
  ['a function that is no component', SHADOWING, []],
  ['a function that the compiler gives up on', `if (props.ok) useState(); ${SHADOWING}`, []],
])('where no harm can be seen, only a compiled function draws a warning: %s', (_, body, codes) => {
  const { metadata } = compile(projectOf(body), 'main.js', { plugins: () => [compiler, macro] });
  expect(metadata.destructure.warnings.map(({ code }) => code)).toEqual(codes);
});

test("a function that another plugin has cloned is not taken for the compiler's", () => {
  const cloner = ({ types }) => ({
    visitor: {
      Program: (program) =>
        void program
          .get('body')
          .at(-1)
          .replaceWith(types.cloneNode(program.node.body.at(-1))),
    },
  });
  const { metadata } = compile(projectOf(SHADOWING), 'main.js', { plugins: () => [cloner, compiler, macro] });
  expect(metadata.destructure.warnings).toEqual([]);
});

describe('the plugin expands first', () => {
  const istanbul = [require('babel-plugin-istanbul'), { cwd: projectsRoot, coverageVariable: '__covered__' }];

  test.each([
    ['listed first', [plugin, compiler], []],
    ['in a preset', [compiler], [{ plugins: [plugin] }]],
    ['beside babel-plugin-macros', [compiler, macro, plugin], []],
    ['under coverage', [compiler, istanbul, plugin], []],
  ])('%s', (_, plugins, presets) => {
    expect(render(projectOf(COUNT), plugins, { presets })).toBe(COUNTED);
  });

  test('and leaves the compiler its work', () => {
    expect(compile(projectOf(COUNT), 'main.js', { plugins: () => [compiler, plugin] }).code).toContain('$[0] !== n');
  });

  test('while the types are still there', () => {
    const dir = projectOf('useAll(props as { n: number }); return <p>{n}</p>;', 'main.tsx');
    expect(render(dir, [compiler, plugin], { entry: 'main.tsx' })).toBe(COUNTED);
  });

  test('and reports a mistake as it was written', () => {
    const dir = projectOf("use(props, 'n'); useAll(props); return <p>{n}{other}</p>;");
    expect(describeError(thrownBy(() => render(dir, [compiler, plugin]))).code).toBe('unknown-keys');
  });

  test('unless a source needs an earlier plugin', () => {
    const aliases = () => ({
      visitor: { Program: ({ node }) => void (node.body[1].source.value = './maths.cjs') },
    });
    const dir = writeProgram({
      'maths.cjs': 'exports.twice = (x) => x * 2;',
      'main.js': `import { useAll } from 'destructure.macro'; import * as maths from '~/maths';
        useAll(maths); export const App = ({ n }) => <p>{twice(n)}</p>;`,
    });
    expect(render(dir, [aliases, compiler, plugin])).toBe('<p>2</p> <p>4</p>');
  });
});
