/** The parts of a macro error that tests compare. */
function describeError(error) {
  // The code frame only repeats the input, so a name found there would prove nothing.
  const prose = error.message.replace(/^[ >]*\d* \|.*$/gm, '');
  const [, at, tag] = prose.match(/(\S+:\d+:\d+) \[([a-z-]+)\]/) ?? [];
  const framedLine = Number(error.message.match(/^> *(\d+) \|/m)?.[1]);
  return { name: error.name, code: error.code, tag, at, framedLine, prose };
}

function thrownBy(action) {
  let result;
  try {
    result = action();
  } catch (error) {
    return error;
  }
  throw new Error(`Expected an error, but it compiled to:\n${result?.code}`);
}

/** Asserts an error's code, its place as `file:line:column`, and texts that its explanation holds. */
function expectMacroError(action, { code, at, mentions = [] }) {
  const found = describeError(thrownBy(action));
  const { prose } = found;
  const framedLine = Number(at.split(':').at(-2));
  expect(found).toEqual({ name: 'MacroError', code, tag: code, at, framedLine, prose });
  for (const text of mentions) expect(prose.slice(prose.indexOf(`[${code}]`))).toContain(text);
}

module.exports = { describeError, expectMacroError, thrownBy };
