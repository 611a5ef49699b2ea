// Expands the `<script>` blocks of a Vue, Svelte or HTML file in place. The parser is given the file with its markup
// replaced by spaces, so every position stays the same.
import { isTopLevel } from '../../compiler/calls/call';
import { toDiagnostic } from '../../compiler/diagnostics/diagnostic';
import { orUndefined, problem, text, type Problem } from '../../compiler/diagnostics/problem';
import { expand, withErrors, type Expanded, type Settings } from '../../compiler/expand';
import { mayUseMacro } from '../../compiler/package';
import { isComponent } from '../../compiler/syntax/file-names';
import { blank } from '../../compiler/syntax/masks';
import { parse } from '../../compiler/syntax/parse';

const COMMENT_OR_SCRIPT = /<!--[^]*?-->|(<script(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>)([^]*?)<\/script\s*>/g;
/** Matches a script tag that holds no code, such as `<script type="application/json">`. */
const DATA_BLOCK = /\stype=(?!["']?(module|text\/(java|type)script))/;

interface Block {
  start: number;
  tag: string;
  script: string;
}

interface Scripts {
  /** The file's text with only its scripts left. */
  parsable: string;
  /** Names the scripts' language: `<script lang="ts">` gives `.ts`. */
  extension: string;
}

/** `expand`, for a script or a component. */
export function expandScripts(text: string, file: string, settings: Settings): Expanded | undefined {
  const scripts = scriptsIn(text, file);
  const expanded = expand(text, file, { ...settings, ...scripts });
  return expanded && scripts ? withMarkupErrors(expanded) : expanded;
}

/** `undefined` if no `<script>` block mentions the macro, as when another loader has already extracted the script. */
export function scriptsIn(text: string, file: string): Scripts | undefined {
  if (!isComponent(file) && !file.endsWith('.html')) return undefined;
  const blocks: Block[] = [];
  for (const { 1: tag, 2: script = '', index } of text.matchAll(COMMENT_OR_SCRIPT))
    if (tag !== undefined && !DATA_BLOCK.test(tag)) blocks.push({ start: index, tag, script });
  const withMacro = blocks.filter(({ script }) => mayUseMacro(script));
  if (withMacro.length === 0) return undefined;
  // A component's scripts see each other's names, so they are parsed as one program. If that fails, as when both
  // declare the same name, only the scripts that mention the macro are parsed.
  const all = joinScripts(text, blocks);
  const clashes = blocks.length > 1 && !orUndefined(() => parse(all.parsable, file + all.extension));
  return clashes ? joinScripts(text, withMacro) : all;
}

function joinScripts(text: string, blocks: Block[]): Scripts {
  let parsable = '';
  const blankUpTo = (end: number): string => blank(text.slice(parsable.length, end));
  for (const { start, tag, script } of blocks) {
    // An empty block keeps the last statement of one script from running on into the next.
    if (parsable) parsable += `${blankUpTo(start)}{}`;
    parsable += blankUpTo(start + tag.length) + withUnknownProps(script);
  }
  const tags = blocks.map(({ tag }) => tag).join('');
  const [, language = 'js'] = /\slang=["']?(tsx|ts|typescript)\b/.exec(tags) ?? [];
  return {
    parsable: parsable + blankUpTo(text.length) + namespaceReferences(parsable),
    extension: `.${language.replace('typescript', 'ts')}`,
  };
}

/**
 * The initial value of a Svelte prop is only a default, so it must not give the prop's keys. The same length is kept:
 *   export let size = 1   ->   let size =$?$:    1
 */
const withUnknownProps = (script: string): string =>
  script.replace(/\bexport ((?:let|var) [^=;\n]*=)(?!>)/g, '$1$$?$$:   ');

/**
 * The markup may use a namespace import, so each is given a reference that keeps the expansion from removing it:
 *   import * as shapes from './shapes.js'   ->   [shapes];
 */
function namespaceReferences(scripts: string): string {
  const names = Array.from(scripts.matchAll(/\* *as +([\p{ID_Continue}$]+)\s+from\b/gu), ([, name]) => name);
  return `\n{}\n[${names.join()}];`;
}

const starOverMarkup = (): Problem =>
  problem(
    'misplaced-call',
    text`\`useAll\` binds the names that the script refers to, and can't see those in the component's markup.`,
    text`List the names with use(source, 'a'), or write: const { a } = useAll(source).`,
  );

/**
 * A bare `useAll` binds only the names that it sees in use, and it can't see the markup. So at the top level:
 *   useAll('./shapes.js')                      ->   an error
 *   const { circle } = useAll('./shapes.js')   ->   no error
 */
function withMarkupErrors(expanded: Expanded): Expanded {
  const { calls } = expanded.plan.script;
  const stars = calls.filter((call) => call.macro === 'useAll' && !call.declared && isTopLevel(call));
  const errors = stars.map(({ node }) => toDiagnostic(starOverMarkup(), node, ''));
  return withErrors(expanded, errors);
}
