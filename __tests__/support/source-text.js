const MARK = '»';
const MACRO_CALL = /(?<![.\w])(use|useAll|exportAll|keysOf|mapOf|pick|omit|entries|defaults)(?=\(|<\w)/g;

function dedent(text) {
  if (!text.startsWith('\n')) return text;
  const indent = text.match(/^\n( *)/)[1];
  return `${text.replaceAll(`\n${indent}`, '\n').trim()}\n`;
}

/** Adds a first line that imports the macros the text calls, unless it names the package itself. */
function withMacroImport(text) {
  const called = [...new Set(text.match(MACRO_CALL))];
  if (called.length === 0 || text.includes('destructure.macro')) return text;
  return `import { ${called.join(', ')} } from 'destructure.macro';\n${text}`;
}

/** The one-based `line:column` of the first `needle`. */
function positionOf(text, needle) {
  const index = text.indexOf(needle);
  if (index < 0) throw new Error(`There is no ${needle} in:\n${text}`);
  const lines = text.slice(0, index).split('\n');
  return `${lines.length}:${lines.at(-1).length + 1}`;
}

const source = (text) => withMacroImport(dedent(text));

module.exports = { MARK, dedent, positionOf, source };
