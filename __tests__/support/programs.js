const fs = require('node:fs');
const path = require('node:path');
const { isCompiled, listFiles } = require('./build');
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

/** The `line:column` of each », in the text without them. There must be one. */
function positionsOfMarks(marked) {
  const first = positionOf(marked, MARK);
  const rest = marked.replace(MARK, '');
  return rest.includes(MARK) ? [first, ...positionsOfMarks(rest)] : [first];
}

/** Babel's result for the entry, and for each other file that names the package. */
function compileAll(dir, entry, options) {
  const namesPackage = (name) => fs.readFileSync(path.join(dir, name), 'utf8').includes('destructure.macro');
  const others = listFiles(dir).filter((name) => isCompiled(name) && namesPackage(name));
  const names = [...new Set([entry, ...others.map((name) => name.replaceAll(path.sep, '/'))])];
  return new Map(names.map((name) => [name, compile(dir, name, { options })]));
}

function warningsIn([name, { metadata }]) {
  const warnings = metadata.destructure?.warnings ?? [];
  return warnings.map(({ code, loc, message }) => ({ code, at: `${name}:${loc.line}:${loc.column + 1}`, message }));
}

function expectWarnings(results, { code, entry, warns, mentions = [] }) {
  const found = [...results].flatMap(warningsIn);
  const places = warns ? positionsOfMarks(source(code)) : [];
  expect(found).toMatchObject(places.map((place) => ({ code: warns, at: `${entry}:${place}` })));
  for (const text of mentions) expect(found[0].message).toContain(text);
}

async function expectSuccess(program) {
  const { code, files, entry, options, prints, emits = [], neverEmits = [], formats = FORMATS } = program;
  const dir = writeProgram({ ...files, [entry]: source(code).replaceAll(MARK, '') });
  const results = compileAll(dir, entry, options);
  expectWarnings(results, program);
  const { code: expanded } = results.get(entry);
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
 *   `warns` is the code of the warning at each » in `code`. Any other warning, in any file, fails the test.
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
