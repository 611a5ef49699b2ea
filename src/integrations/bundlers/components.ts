// A Vue or Svelte file is expanded in place, with all but its scripts blanked out for the parser.
import { toDiagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import { starOverMarkup } from '../../diagnostics/hosts';
import type { Settings } from '../../expand';
import type { Plan } from '../../plan/plan';

const COMMENT_OR_SCRIPT = /<!--[^]*?-->|(<script(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>)([^]*?)<\/script\s*>/g;

export const isComponent = (file: string): boolean => /\.(vue|svelte)$/.test(file);

/** Empty for a file that is no component. Two scripts of one component share a scope, so they are read as one. */
export function scriptsIn(text: string, file: string): Pick<Settings, 'parsable' | 'extension'> {
  if (!isComponent(file)) return {};
  let parsable = '';
  let extension = '.js';
  const blankUpTo = (end: number): string => text.slice(parsable.length, end).replace(/./g, ' ');
  for (const { 1: tag, 2: script = '', index } of text.matchAll(COMMENT_OR_SCRIPT)) {
    if (tag === undefined || /\stype=(?!["']?(module|text\/(java|type)script))/.test(tag)) continue;
    // An empty block keeps the last statement of one script from running on into the next.
    if (parsable) parsable += `${blankUpTo(index)}{}`;
    parsable += blankUpTo(index + tag.length) + script;
    const [, language, x = ''] = /\slang=["']?(ts|typescript)(x)?\b/.exec(tag) ?? [];
    if (language) extension = `.ts${x}`;
  }
  return { parsable: parsable + blankUpTo(text.length), extension };
}

/** The plan's errors, and those for a star that would leave the markup's names unbound. */
export function errorsOf({ script: { file = '', calls, syntax }, errors }: Plan): Diagnostic[] {
  if (!isComponent(file)) return errors;
  const top = syntax.scopeOf(syntax.program);
  const stars = calls.filter(({ macro, declared, scope }) => macro === 'useAll' && !declared && scope === top);
  return [...stars.map(({ node }) => toDiagnostic(starOverMarkup(), node, '')), ...errors];
}
