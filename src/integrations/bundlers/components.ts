// A Vue or Svelte file is expanded in place, with all but its scripts blanked out for the parser.
import { toDiagnostic } from '../../diagnostics/diagnostic';
import { starOverMarkup } from '../../diagnostics/hosts';
import { attempt, CompileError } from '../../diagnostics/problem';
import { expand, mayUseMacro, withErrors, type Expanded, type Settings } from '../../expand';
import { blank } from '../../syntax/masks';
import { parse } from '../../syntax/parse';

const COMMENT_OR_SCRIPT = /<!--[^]*?-->|(<script(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>)([^]*?)<\/script\s*>/g;
const DATA_BLOCK = /\stype=(?!["']?(module|text\/(java|type)script))/;

interface Block {
  start: number;
  tag: string;
  script: string;
}

export interface Scripts {
  parsable: string;
  extension: string;
}

export const isComponent = (file: string): boolean => /\.(vue|svelte)$/.test(file);

/** `expand`, for a script or a component. */
export function expandScripts(text: string, file: string, settings: Settings): Expanded | undefined {
  const scripts = scriptsIn(text, file);
  const expanded = expand(text, file, { ...settings, ...scripts });
  return expanded && scripts ? withMarkupErrors(expanded) : expanded;
}

/** Missing for a file with no markup, and for a script that another loader has already taken out of its markup. */
export function scriptsIn(text: string, file: string): Scripts | undefined {
  if (!isComponent(file) && !file.endsWith('.html')) return undefined;
  const blocks = [...text.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ 1: tag, 2: script = '', index }) =>
    tag === undefined || DATA_BLOCK.test(tag) ? [] : { start: index, tag, script },
  );
  const withMacro = blocks.filter(({ script }) => mayUseMacro(script));
  if (withMacro.length === 0) return undefined;
  // One script sees the names of another, so they are read as one, unless both declare the same name.
  const all = joined(text, blocks);
  const clashes = blocks.length > 1 && attempt(() => parse(all.parsable, file + all.extension)) instanceof CompileError;
  return clashes ? joined(text, withMacro) : all;
}

function joined(text: string, blocks: Block[]): Scripts {
  let parsable = '';
  const blankUpTo = (end: number): string => blank(text.slice(parsable.length, end));
  for (const { start, tag, script } of blocks) {
    // An empty block keeps the last statement of one script from running on into the next.
    if (parsable) parsable += `${blankUpTo(start)}{}`;
    parsable += blankUpTo(start + tag.length) + withUnknownProps(script);
  }
  const [, language = 'js'] = /\slang=["']?(tsx|ts|typescript)\b/.exec(blocks.map(({ tag }) => tag).join('')) ?? [];
  return {
    parsable: parsable + blankUpTo(text.length) + readsOfMarkup(parsable),
    extension: `.${language.replace('typescript', 'ts')}`,
  };
}

/** Svelte's `export let size = 1` is only a default, so it is read as `let size =$?$: 1`, which is as long. */
const withUnknownProps = (script: string): string =>
  script.replace(/\bexport ((?:let|var) [^=;\n]*=)(?!>)/g, '$1$$?$$:   ');

/** The markup may read an `import * as`, which must then stay. */
function readsOfMarkup(scripts: string): string {
  const names = Array.from(scripts.matchAll(/\* *as +([\p{ID_Continue}$]+)\s+from\b/gu), ([, name]) => name);
  return `\n{}\n[${names.join()}];`;
}

/** Adds an error for each star that would leave the markup's names unbound. */
function withMarkupErrors(expanded: Expanded): Expanded {
  const { script } = expanded.plan;
  const top = script.syntax.scopeOf(script.syntax.program);
  const stars = script.calls.filter(({ macro, declared, scope }) => macro === 'useAll' && !declared && scope === top);
  const errors = stars.map(({ node }) => toDiagnostic(starOverMarkup(), node, ''));
  return withErrors(expanded, errors);
}
