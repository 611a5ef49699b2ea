const { isCompiled } = require('./build');
const { ADAPTERS, FORMATS, compile } = require('./compile');
const { expectMacroError } = require('./errors');
const { writeProject } = require('./project');
const { runProject } = require('./run');
const { MARK, dedent, positionOf, source } = require('./source-text');

const squeeze = (text) => text.replace(/\s+/g, ' ').replaceAll('"', "'");

function prepare(name, content) {
  if (typeof content !== 'string') return content;
  return isCompiled(name) ? source(content) : dedent(content);
}

/** Writes a project from indented texts, adding the macro import where a file lacks it. */
function writeProgram(files) {
  return writeProject(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, prepare(name, text)])));
}

function expectFailure({ code, files, entry, options, error, mentions }) {
  const marked = source(code);
  const dir = writeProgram({ ...files, [entry]: marked.replace(MARK, '') });
  const at = `${entry}:${positionOf(marked, MARK)}`;
  for (const adapter of ADAPTERS) {
    expectMacroError(() => compile(dir, entry, { adapter, options }), { code: error, at, mentions });
  }
}

async function expectSuccess(program) {
  const { code, files, entry, options, prints, warns, mentions = [] } = program;
  const { emits = [], neverEmits = [], formats = FORMATS } = program;
  const marked = source(code);
  const dir = writeProgram({ ...files, [entry]: marked.replace(MARK, '') });
  const { code: expanded, metadata } = compile(dir, entry, { options });
  if (warns !== undefined) {
    const { warnings } = metadata.destructure;
    const found = warnings.map(({ code: kind, loc }) => `${kind} ${loc.line}:${loc.column + 1}`);
    expect(found).toEqual(warns ? [`${warns} ${positionOf(marked, MARK)}`] : []);
    for (const text of mentions) expect(warnings[0].message).toContain(text);
  }
  expect(compile(dir, entry, { options, adapter: 'plugin' }).code).toBe(expanded);
  for (const text of emits) expect(squeeze(expanded)).toContain(squeeze(text));
  for (const text of ['destructure.macro', ...neverEmits]) expect(squeeze(expanded)).not.toContain(squeeze(text));
  for (const format of formats) {
    expect({ [format]: await runProject(dir, entry, { format, options }) }).toEqual({ [format]: prints });
  }
}

/**
 * Makes a test of each `title: program`, through the macro and the plugin. A program has `code`, the text of `entry` (main.js),
 * with any other `files` and `options`, and one of:
 * - `prints`: its output under Node in each of `formats`. `emits` and `neverEmits` list texts of the expansion.
 *   `warns` is the code of its one warning, at the » in `code`, or false for none.
 * - `error`: the code of an error at the » in `code`.
 * `mentions` lists texts of the error's or the warning's message.
 */
function testPrograms(programs) {
  for (const [title, program] of Object.entries(programs)) {
    const check = program.error ? expectFailure : expectSuccess;
    test(title, () => check({ entry: 'main.js', ...program }));
  }
}

/** Makes a test of each `title: code`, all failing with one error code at their ». */
function testErrors(error, programs, shared = {}) {
  for (const [title, code] of Object.entries(programs)) testPrograms({ [title]: { ...shared, code, error } });
}

module.exports = { testErrors, testPrograms, writeProgram };
