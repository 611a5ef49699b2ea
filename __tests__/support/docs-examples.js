// Reads the examples out of Markdown. docs/contributing.md describes the markers.

const HEADING_OR_FENCE = /^(#+) .*$|^( *)(`{3,})(.*)\n([^]*?)^\2\3$/gm;
const SCRIPT = /^([cm]?[jt]sx?|javascript|typescript)$/;

function* readBlocks(markdown) {
  for (const match of markdown.matchAll(HEADING_OR_FENCE)) {
    const [, hashes, indent, , info, body] = match;
    const line = markdown.slice(0, match.index).split('\n').length;
    if (hashes) {
      yield { heading: hashes.length };
      continue;
    }
    const [language, ...words] = info.trim().split(/\s+/);
    const markers = Object.fromEntries(words.map((word) => (word.includes('=') ? word.split('=') : [word, true])));
    const text = body.replace(new RegExp(`^${indent}`, 'gm'), '');
    yield { line, language, markers, text, file: markers.file ?? /^\/\/ (\S+\.\w+)\n/.exec(text)?.[1] };
  }
}

/** Configuration applies unasked. Any other file takes part only if the example leads to it. */
function filesFor(text, inScope) {
  const used = new Set(inScope.filter((block) => !SCRIPT.test(block.language)));
  const follow = (from) => {
    for (const block of inScope) {
      if (used.has(block) || !from.includes(`/${block.file.replace(/^.*\/|\.\w+$/g, '')}`)) continue;
      used.add(block);
      follow(block.text);
    }
  };
  follow(text);
  return inScope.filter((block) => used.has(block));
}

/** Returns a page's examples, its excerpts from the tested apps, and the lines of the blocks that none of them checks. */
function readExamples(markdown) {
  const examples = [];
  const excerpts = [];
  const unchecked = new Set();
  let inScope = [];
  let level = 0;

  for (const block of readBlocks(markdown)) {
    const { heading, line, language, markers, text, file } = block;
    if (heading) {
      level = heading;
      inScope = inScope.filter((earlier) => earlier.level < level);
    } else if (markers.from ?? markers.init) {
      excerpts.push({ line, text, from: markers.from ?? markers.init, isAfterInit: 'init' in markers });
    } else if (markers.output || markers.message) {
      const example = examples.at(-1);
      const part = markers.output ? 'output' : 'message';
      if (!example || part in example || Boolean(example.error ?? example.warning) !== (part === 'message')) {
        unchecked.add(line);
      } else {
        example[part] = text;
        unchecked.delete(example.line);
      }
    } else if (file && !markers.jest) {
      inScope.push({ ...block, level });
      unchecked.add(line);
    } else if (SCRIPT.test(language)) {
      const files = filesFor(text, inScope);
      const prints = [...text.matchAll(/\/\/ => (.*)/g)].map((match) => match[1]);
      for (const used of files) unchecked.delete(used.line);
      if (!prints.length && !markers.error && !markers.jest) unchecked.add(line);
      examples.push({
        line,
        text,
        prints,
        entry: file ?? `main.${language}`,
        files: Object.fromEntries(files.map((used) => [used.file, used.text])),
        error: markers.error,
        warning: markers.warning,
        jest: markers.jest,
        typecheck: markers.typecheck,
      });
    }
  }
  return { examples, excerpts, unchecked: [...unchecked] };
}

/** Turns each `@example` into a section of Markdown, on the same lines as in the source. */
function examplesAsMarkdown(source) {
  return source
    .split('\n')
    .map((line) => /^ *\* (.*)/.exec(line)?.[1].replace(/^@example.*/, '# Example') ?? '')
    .join('\n');
}

module.exports = { examplesAsMarkdown, readExamples };
