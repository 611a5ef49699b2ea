const { testErrors, testPrograms } = require('../support/programs');

const typeScript = (programs) =>
  testPrograms(
    Object.fromEntries(Object.entries(programs).map(([title, program]) => [title, { entry: 'main.ts', ...program }])),
  );

describe('with one unread source in view', () => {
  typeScript({
    'its names are those that nothing else gives, in the order of their use': {
      code: `const sizes = { gap: 4 }, unit = 'px';
        function box(props: any) { useAll(sizes, props); return [width, gap, height, unit].join(); }
        console.log(box({ gap: 9, unit: 'em', width: 1, height: 2 }));`,
      emits: ['const { width, height } = props;'],
      prints: '1,4,2,px',
    },
    'the rest of a partly known object': {
      code: `const f = (more: any) => { useAll({ a: 1, ...more }); return a + b; }; console.log(f({ b: 2 }));`,
      prints: '3',
    },
    'tags, shorthands and closures': {
      entry: 'main.tsx',
      code: `const h = (tag: any, given: any) => tag + given.on.size;
        const f = (props: any) => { useAll(props); return () => <Icon on={{ size }} />; };
        console.log(f({ Icon: 'i', size: 2 })());`,
      prints: 'i2',
    },
    'not a global, a private name, a type, or a name that omit rules out': {
      code: `function f(props: any) {
          useAll(omit(props, 'track'));
          const n: Count = Math.abs(a);
          return [n, typeof localStorage === 'number', typeof _b, typeof track].join();
        }
        console.log(f({ a: -1, Math: 0, Count: 0, localStorage: 0, _b: 0, track: 0 }));`,
      emits: ['const { a } = props;'],
      prints: '1,false,undefined,undefined',
    },
    'a typed source beside it takes nothing away': {
      code: `const f = (known: { a: 1 }, rest: any) => { useAll(known, rest); return a + b; }; console.log(f({ a: 1 }, { b: 2 }));`,
      prints: '3',
    },
    'not a name that the source itself reads': {
      code: `(globalThis as any).query = 'global';
        const f = (load: any) => { useAll(load(query)); return rows + query; };
        console.log(f((given: string) => ({ rows: given.length, query: 'key' })));`,
      prints: '6global',
    },
    'not a global that the file declares': {
      code: `declare global { var declared: string } globalThis.declared = 'global';
        const f = (props: any) => { useAll(props); return a + declared; }; console.log(f({ a: 1, declared: 'key' }));`,
      prints: '1global',
    },
    'a value from a module that only the host can find': {
      code: `async function f() { useAll((await import('virtual:config')).load()); return port; } console.log(typeof f);`,
      emits: ['const { port } ='],
      prints: 'function',
    },
    'a type that a later argument may widen': {
      code: `const or = <T,>(a: T, b: T): T => JSON.parse(JSON.stringify(b)); useAll(or({ a: 1 }, { a: 2, b: 3 })); console.log(b);`,
      prints: '3',
    },
    'a type of which only one branch is a Map': {
      code: `const get = <T,>(x: T): T extends string ? Map<string, 1> : { a: 1 } => JSON.parse('{ "a": 1 }');
        for (const found of [get(1)]) { useAll(found); console.log(a); }`,
      prints: '1',
    },
    'sibling blocks each have their own': {
      code: `function f(x: any, y: any) { { useAll(x); console.log(a); } { useAll(y); console.log(a); } } f({ a: 1 }, { a: 2 });`,
      prints: '1\n2',
    },
    'entries and a Map are read with get': {
      code: `function f(map: Map<string, number>) { useAll(map); return size; }
        { useAll(entries(new URLSearchParams('page=2'))); console.log(page, f(new Map([['size', 7]]))); }`,
      prints: '2 7',
    },
    'a module that makes its exports at run time': {
      files: { 'made.cjs': `for (const name of process.argv.length ? 'a,b'.split(',') : []) exports[name] = name;` },
      code: `useAll('./made.cjs'); console.log(b);`,
      prints: 'b',
    },
    'the declared form, where a window name is no doubt': {
      code: `function f(props: any) { const { name, gap } = useAll({ gap: 1 }, props); return name + gap; } console.log(f({ name: 'n' }));`,
      prints: 'n1',
    },
    'an assumed name is a constant': {
      code: `(props: any) => { useAll(props); »count += 1; };`,
      error: 'assigned-name',
    },
    'it is bound at the call': { code: `(props: any) => { void »a; useAll(props); };`, error: 'used-too-early' },
    'a broken module is no unread source': {
      files: { 'barrel.ts': `export * from './gone.js';` },
      code: `useAll(»'./barrel.js'); a;`,
      error: 'unresolved-module',
    },
  });
});

describe('what is not assumed', () => {
  typeScript({
    'a name under two unread sources': {
      code: `(left: any, right: any) => { useAll(left); { useAll(right); return »title; } };`,
      error: 'unknown-keys',
      mentions: ["use(right, 'title') or use(left, 'title')"],
    },
    'a name under a source that was itself assumed': {
      code: `(order: any) => { useAll(order); useAll(address); return »town; };`,
      error: 'unknown-keys',
      mentions: ['order', 'address'],
    },
    'a name under a type that was read whole': {
      code: `(globalThis as any).tracked = 'global';
        const f = (props: { a: string } & Partial<Record<'b', 1>>) => { useAll(props); return a + tracked; };
        console.log(f({ a: 'a ', tracked: 'key' } as never));`,
      prints: 'a global',
    },
    'a window name, where the source shows no keys': {
      code: `(props: any) => { useAll(props); return »status; };`,
      error: 'unknown-keys',
      mentions: ["use(props, 'status')", 'window.status'],
    },
    'a window name, where another name is assumed, even later': {
      code: `(more: any) => { useAll({ a: 1, ...more }); return [a, »name, size]; };`,
      error: 'unknown-keys',
    },
    "another runtime's global that is a common key": {
      code: `(props: any) => { useAll(props); return [size, »context]; };`,
      error: 'unknown-keys',
      mentions: ['globalThis.context'],
    },
    "a test file's globals, which are no doubt either": {
      code: `const f = (props: any) => { useAll(props); return [a, typeof describe, typeof context].join(); }; console.log(f({ a: 1, context: 1 }));`,
      prints: '1,undefined,undefined',
    },
  });
  testErrors(
    'unknown-keys',
    {
      keysOf: `(o: any) => keysOf(»o);`,
      mapOf: `(o: any) => mapOf(»o);`,
      exportAll: `declare const o: any; exportAll(»o);`,
    },
    { entry: 'main.ts' },
  );
});

describe('a type that is not whole leaves the source unread', () => {
  const program = (type, guard = '') => ({
    code: `interface Shape { a: 1 } const isWide = (shape: unknown) => true;
      function f(given: ${type}) { ${guard} useAll(given); return a + b; }
      console.log(f({ a: 1, b: 2 } as never));`,
    prints: '3',
  });
  typeScript({
    'an index signature': program('{ a: 1; [key: string]: number }'),
    'a Record of strings': program('Shape & Record<string, number>'),
    'a part that is not found': program('Shape & Elsewhere'),
    'a conditional type': program('1 extends 2 ? Shape : Shape'),
    'a mapping over keys that are not all known': program('{ [K in keyof (Shape & Elsewhere)]: 1 }'),
    'a union with one such member': program('Shape | Elsewhere'),
    'a guard in a variable': program('Shape', 'const wide = isWide(given); if (!wide) return;'),
    'a guard that may narrow it': program('Shape', 'if (!isWide(given)) return;'),
  });
});

describe('the option unknownKeys', () => {
  const code = `function card(props) { useAll(»props); return title + count; } console.log(card({ title: 'a', count: 1 }));`;
  testPrograms({
    'JavaScript refuses, and lists every name': {
      code,
      error: 'unknown-keys',
      mentions: ["use(props, 'title', 'count')", 'unknownKeys'],
    },
    'JavaScript assumes when asked': { code, options: { unknownKeys: 'assume' }, prints: 'a1' },
    'TypeScript refuses when asked': {
      code,
      entry: 'main.ts',
      options: { unknownKeys: 'error' },
      error: 'unknown-keys',
    },
    'a refusal blames the source that lacks the name': {
      code: `(props) => { useAll({ gap: 1 }, »props); return gap + title; };`,
      error: 'unknown-keys',
      mentions: ["use(props, 'title')"],
    },
    'a star that an outer name leaves with nothing is refused': {
      code: `const id = 1; (props) => { useAll(»props); return id; };`,
      error: 'unknown-keys',
    },
  });
});
