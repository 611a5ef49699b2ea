const path = require('node:path');
const { traverseFast } = require('@babel/types');
const ts = require('typescript');
const core = require('../../dist/core');
const { compile } = require('../support/compile');
const { testPrograms } = require('../support/programs');
const { writeProject } = require('../support/project');

const { parse } = core['compiler/syntax/parse'];
const { recordOf } = core['compiler/syntax/exports'];
const { scriptOf } = core['compiler/modules/read/content'];
const { expand } = core['compiler/expand'];

const exportsOf = (text, file) => [...recordOf(scriptOf(text, file)).exports.keys()];

function expectErrorAtMark(marked, file) {
  const line = marked.slice(0, marked.indexOf('§')).split('\n').length;
  expect(() => parse(marked.replace('§', ''), file)).toThrow(
    expect.objectContaining({
      offset: marked.indexOf('§'),
      problem: expect.objectContaining({ text: expect.arrayContaining([{ file, line }]) }),
    }),
  );
}

describe('Flow', () => {
  test.each([
    'x as T',
    'x as const',
    '[1] as {| +a: number, b?: (string) => void |}',
    'f(x) as Map<\n  string, // a note\n  ?number,\n>',
    'x as any as T[]',
    'x as typeof y',
    "'such as it is' as string",
    'x as component(title: string, ...Props) renders Row',
    'x as component<T = any>(item: T)',
  ])('`%s` is a cast, at its place', (cast) => {
    for (const [before, after] of [
      ['const a = ', ';'],
      ['const a = ', '\nf()'],
      ['f(', ', 1);'],
      ['c ? ', ' : 0;'],
      ['`${', '}`;'],
      ['const f = <T>(x: T) => ', ';'],
      ["<p>as well as it's {", '}</p>;'],
      ['for (let i = ', '; ; );'],
      ["import { a as b } from 'm';\nexport default ", ';\nexport { b as c };'],
    ]) {
      const text = before + cast + after;
      const casts = [];
      traverseFast(parse(text, 'a.js'), ({ type, start, end }) => {
        if (/^(TypeCast|TSAs)Expression$/.test(type)) casts.push(text.slice(start, end));
      });
      expect([text, casts[0]]).toEqual([text, cast]);
    }
  });

  test.each([
    "component A(title: string, 'data-id' as id: string = f(x as T), ...rest: Props) renders? Row { return <p />; }",
    'component A<T: {...}>(style as { top }: T) {}',
    'hook useAll(x: number): void {}',
    'enum A of string { On, Off }',
    'const A: component(ref?: Ref, ...props: Props) = f();',
    'const A: hook (x: number) => void = f();',
    'function A<const T, U extends string>(x: mixed): implies x is T {}',
    'type A<T> = T extends Array<infer U> ? | U | null : T extends ?string ? 1 : 0;',
    'type A<T> = { [K in keyof T]?: T[K] };',
    'type A = [first: string, second?: number, ...Rest];',
    'type A<T> = { [K in keyof T]: T[K] };',
    'function A<T extends string, U extends number>(x: T) {}',
    'const A = [x as T, <p>known as Row<b>!</b></p>];',
  ])('`export %s` is read', (declaration) => {
    expect(exportsOf(`export ${declaration}\nexport const z = 1;`, 'a.js')).toEqual([
      /\b(useAll|A)\b/.exec(declaration)[0],
      'z',
    ]);
  });

  test('a hook whose name is too short to mask is an error, and is not misread', () => {
    expect(() => parse('export hook useT() {}', 'a.js')).toThrow('unreadable-module');
  });

  test('strings, text and other words `as` are left alone', () => {
    const text = "const as = 1 as T, a = /x as y/, b = <p>such as this</p>; f('\\\n as T');";
    const seen = [];
    traverseFast(parse(text, 'a.js'), (node) => seen.push(node.pattern ?? node.value ?? node.name));
    expect(seen).toEqual(expect.arrayContaining(['as', 'x as y', 'such as this', ' as T']));
  });

  test.each([
    'x as T;\nconst §= 1;',
    'const §= 1;\nx as T;',
    'f(x as §);',
    'x as {\n  a: §,\n};',
    'f(x as T §U);',
    'f(a §extends b ? c : d);',
    'f(a §is b);',
    'a = 1§ extends b;',
    'type A = { a: string §in B };',
    'type A = component(a: string §b);',
    'type A = component<T>§ b;',
    'x as T;\nlet a§ b;',
    'component A() {\n  x as T;\n  f(§;\n}',
  ])('the error in %j is reported at its place', (marked) => {
    expectErrorAtMark(marked, 'a.js');
  });

  test('an expansion keeps the casts, and reads through them', () => {
    const text = (...lines) => `${lines.join('\n')}\n`;
    const before = text(
      "import { use, useAll, keysOf } from 'destructure.macro';",
      'component Row(item: Item) {',
      "  use(item as Item, 'id');",
      "  use((item: Item), 'size');",
      '  useAll({ gap: 1 as number, item: 2 } as Theme);',
      '  return f(gap as any, item, keysOf({ a: 1 } as const));',
      '}',
    );
    expect(expand(before, '/a.js').code()).toBe(
      text(
        'component Row(item: Item) {',
        '  const { id } = item as Item;',
        '  const { size } = (item: Item);',
        '  const { gap } = { gap: 1 as number, item: 2 } as Theme;',
        "  return f(gap as any, item, ['a']);",
        '}',
      ),
    );
  });

  test.each(["import typeof * as Api from './api';", 'export type Api = {};'])(
    'a file that fills module.exports is CommonJS, even with `%s`',
    (types) => {
      const dir = writeProject({ 'node_modules/kit/index.js': `${types}\nmodule.exports = { View: 1 } as Api;` });
      const text = "import { keysOf } from 'destructure.macro';\nf(keysOf('kit'));";
      expect(expand(text, path.join(dir, 'a.js')).code()).toBe("f(['View']);");
    },
  );

  test('casts cost no pass each', () => {
    const parser = jest.spyOn(require('@babel/parser'), 'parse');
    const text = Array.from({ length: 100 }, (_, index) => `export const a${index} = f() as T;\n`).join('');
    expect(exportsOf(text, 'a.js')).toHaveLength(100);
    expect(parser.mock.calls.filter(([parsed]) => parsed.startsWith('export')).length).toBeLessThan(5);
    parser.mockRestore();
  });
});

describe('decorators', () => {
  const classes = ['@D export class', 'export @D class', 'export /* c */ @D() @a.b class', 'export @a().b() class'];
  const members = [
    'constructor(@D() x, @a.b y) {}',
    '@D m(@a().b x) {}',
    '@D accessor x = 1; m(@(a[0]) x) {}',
    '@D() [key](@D x) {}',
  ];
  const heads = [...classes, 'export default @D class', '@D export default class'];
  const mixes = heads
    .flatMap((head) => members.map((member) => `${head} A { ${member} }`))
    .filter((text) => !(text.includes('@a().b()') && text.includes('[key]')));

  test.each(['a.ts', 'a.tsx', 'a.js'])('the two styles mix in %s', (file) => {
    for (const mix of mixes) {
      const text = `${mix}\nexport @D class B {}\n`;
      expect([text, exportsOf(text, file)]).toEqual([text, [mix.includes('default') ? 'default' : 'A', 'B']]);
      expectErrorAtMark(`${text}const §= 1;`, file);
    }
  });

  test.each([
    'export @D abstract class A { constructor(@D private x: number) {} }',
    'export namespace A { export @D<number>() class B { m(@a!.b x: number) {} } }',
  ])('`%s` is read', (text) => {
    expect(exportsOf(text, 'a.ts')).toEqual(['A']);
  });

  test('an error after a decorated computed key is reported at its place', () => {
    expectErrorAtMark('class A { @D() [key](@D x) {} }\nlet a, §a;', 'a.js');
  });

  test('an abstract class is a default export', () => {
    expect(exportsOf('export default @D abstract class A { abstract m(): void }', 'a.ts')).toEqual(['default']);
  });

  test('a name that only a decorator refers to is bound', () => {
    const rest = 'export @D class A { constructor(@Inject() x: number) {} }';
    const text = `import { useAll } from 'destructure.macro';\nuseAll({ D: 0, Inject: 1, other: 2 } as Kit);\n${rest}`;
    expect(expand(text, '/a.ts').code()).toBe(`const { D, Inject } = { D: 0, Inject: 1, other: 2 } as Kit;\n${rest}`);
  });

  test.each([
    'constructor(@Inject(logger) private logger: unknown) {}',
    'constructor(@Inject(logger) private logger = 1) {}',
    'constructor(@Inject(logger) first: unknown, logger: unknown) {}',
    'm(@Inject(logger) logger = 1) {}',
    'm(@Inject(logger) { logger }: any) {}',
  ])("a parameter's decorator sees past the parameters: %s", (member) => {
    const text = `import { useAll } from 'destructure.macro';\nuseAll('./tokens');\nclass A { ${member} }`;
    const dir = writeProject({ 'a.ts': text, 'tokens.ts': 'export const logger = 0, Inject = 0;' });
    const parserOpts = { plugins: ['typescript', 'decorators-legacy'] };
    expect(compile(dir, 'a.ts', { babel: { parserOpts } }).code).toContain('import { logger, Inject }');

    const tokens = { logger: 'token', Inject: jest.fn(() => () => {}) };
    const options = { experimentalDecorators: true, module: 'commonjs', target: 'es2022' };
    new Function('require', 'exports', ts.transpile(expand(text, path.join(dir, 'a.ts')).code(), options))(
      () => tokens,
      {},
    );
    expect(tokens.Inject.mock.calls).toEqual([['token']]);
  });
});

testPrograms({
  'a JSX tag on this refers to no variable': {
    code: `
      const h = (tag) => tag();
      class List { theme = { gap: 1 }; Row() { return 'row'; } render() { useAll(this.theme); return <this.Row /> + gap; } }
      console.log(new List().render());`,
    prints: 'row1',
  },
});
