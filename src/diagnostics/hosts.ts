// The errors that only a bundler's adapter can see.
import { problem, text, type Problem } from './problem';

const STILL_IMPORTED = text`This file still imports destructure.macro in the bundle, where its functions would throw. Nothing expanded it.`;

export const leftUnexpanded = (): Problem =>
  problem(
    'misplaced-call',
    STILL_IMPORTED,
    text`Import them by name, in a script, Vue or Svelte file that the plugin or the loader's rule covers.`,
  );

export const leftUnexpandedByMetro = (): Problem =>
  problem(
    'misplaced-call',
    STILL_IMPORTED,
    text`Import them by name. In metro.config.js, apply withDestructure last, and have a custom Babel transformer pass on its \`plugins\`.`,
  );

export const importedInBundle = (): Problem =>
  problem(
    'misplaced-call',
    text`A file still imports destructure.macro in the bundle, where its functions would throw. The import trace names it.`,
    text`Import them by name, in a script that is written in standard syntax.`,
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

export const hiddenRouteSetting = (name: string): Problem =>
  problem(
    'misplaced-call',
    text`Next.js reads \`${name}\` from the text of this file, and wouldn't see one that \`exportAll\` exports.`,
    text`Export it yourself here, or leave it out: omit(source, '${name}').`,
  );
