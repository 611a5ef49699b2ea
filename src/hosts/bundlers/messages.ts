// The errors that only a bundler's adapter can see.
import { problem, text, type Problem } from '../../compiler/diagnostics/problem';

export const STILL_IMPORTED = text`This file still imports destructure.macro in the bundle, where its functions would throw. Nothing expanded it.`;

export const leftUnexpanded = (): Problem =>
  problem(
    'misplaced-call',
    STILL_IMPORTED,
    text`Import them by name, in a script, Vue or Svelte file that the plugin or the loader's rule covers.`,
  );

/** `file` is named in place of whatever the parser was told, which for a component has another extension. */
export function unparsable({ text: cause }: Problem, file: string): Problem {
  const summary = cause
    .slice(0, cause.indexOf('\n'))
    .map((part) => (typeof part === 'string' ? part : { ...part, file }));
  return problem(
    'unreadable-module',
    text`This file still imports destructure.macro, since ${summary}`,
    text`Write that line in standard syntax, or move the macro's calls to another file.`,
  );
}

export const starOverMarkup = (): Problem =>
  problem(
    'misplaced-call',
    text`\`useAll\` binds the names that the script refers to, and can't see those in the component's markup.`,
    text`List the names with use(source, 'a'), or write: const { a } = useAll(source).`,
  );
