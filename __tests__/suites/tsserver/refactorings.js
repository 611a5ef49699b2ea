/** A refactoring is offered only where it keeps the calls' meaning. */
function testRefactorings({ editor, draft }) {
  test('an extracted function is given the bound names that it reads', async () => {
    const offered = await editor.refactorings('main.ts', 'style.gap + count + price(cart) * vat');
    const { changed, renameAt } = await offered
      .find(({ title }) => title === 'Extract to function in module scope')
      .run();
    expect(changed['main.ts']).toMatch(/function newFunction\(style: .*, count: number, cart: Cart\)/);
    expect(renameAt).toEqual(await editor.positionOf('main.ts', 'repeat(»newFunction'));
    expect(await editor.errors('main.ts')).toEqual([]);
  });

  test.each([
    [
      'Inline variable',
      'twice',
      'useAll({ gap: 100 });\nconst twice = gap * 2;\nexport function f() { BODY return twice; }',
      'useAll({ gap: 1 });',
    ],
    [
      'Move to a new file',
      'function f',
      'export const o = { a: 1 };\nexport function f() { BODY return 1; }',
      "use(o, 'a');",
    ],
  ])('"%s" is offered only where it leaves the calls meaning the same', async (title, text, code, call) => {
    const isOffered = async (inside) => {
      await draft(code.replace('BODY', inside));
      return (await editor.refactorings('draft.ts', text)).some((refactoring) => refactoring.title === title);
    };
    expect([await isOffered(''), await isOffered(call)]).toEqual([true, false]);
  });

  test('code that moves to a new file imports the names that a star gave it', async () => {
    await draft("useAll('./lib/inch');", 'export const one = inches;', 'export function two() { return inches; }');
    const offered = await editor.refactorings('draft.ts', 'function two');
    const { changed } = await offered.find(({ title }) => title === 'Move to a new file').run();
    expect(changed['two.ts']).toMatch(/^import { inches } from '.*inch';\s+export function two/);
  });

  test('"Move to file", which first asks for the file, is offered and moves the code', async () => {
    await draft("useAll('./lib/inch');", 'export const one = inches;', 'export function two() { return inches; }');
    const position = await editor.positionOf('draft.ts', 'function two');
    const offered = await editor.at('getApplicableRefactors', 'draft.ts', position, {
      includeInteractiveActions: true,
    });
    expect(offered.map(({ name }) => name)).toContain('Move to file');

    const { edits } = await editor.at('getEditsForRefactor', 'draft.ts', position, {
      refactor: 'Move to file',
      action: 'Move to file',
      interactiveRefactorArguments: { targetFile: editor.pathOf('plain.ts') },
    });
    expect((await editor.apply(editor.editsOf(edits)))['plain.ts']).toContain('export function two()');
    expect(await editor.errors('draft.ts', 'plain.ts')).toEqual([]);
  });

  test('refactorings are offered at a cursor, and in a file without the macro', async () => {
    const titlesAt = async (name, marked) =>
      (
        await editor.at('getApplicableRefactors', name, await editor.positionOf(name, marked), {
          triggerReason: 'invoked',
        })
      )
        .flatMap(({ actions }) => actions)
        .map(({ description }) => description);
    expect(await titlesAt('plain.ts', 'const »due')).toContain('Move to a new file');
    await draft('useAll({ gap: 1 });', 'export function f() { return gap; }');
    expect(await titlesAt('draft.ts', 'function »f')).toContain('Move to a new file');
  });

  test('nothing is offered that would rewrite a call', async () => {
    expect(await editor.refactorings('main.ts', 'useAll(theme);\n  const cart: Cart = new Cart();')).toEqual([]);
    await draft(
      "const f = (o: { a: 1 }) => { use(o, 'a'); return a; };",
      'export const g = (p: { a: 1 }) => { return f(p); };',
    );
    const titlesAt = async (text) => (await editor.refactorings('draft.ts', text)).map(({ title }) => title);
    expect(await titlesAt('(p: { a: 1 }) =>')).toContain('Convert to named function');
    expect(await titlesAt('(o: { a: 1 }) =>')).not.toContain('Convert to named function');
  });
}

module.exports = { testRefactorings };
