// Every message: one line for what is wrong, one for the cure.
import { describeGap, type Gap } from './gaps';
import { text, type ErrorCode, type Location, type Problem, type Text } from './problem';
import { suggest } from './suggest';

/** One of the bindings behind an ambiguous name, and the source that offers it. */
export interface Claimant {
  source: string;
  location: Location;
}

const problem = (code: ErrorCode, fault: Text, cure: Text): Problem => ({ code, text: [...fault, '\n', ...cure] });
const quote = (name: string): string => `'${JSON.stringify(name).slice(1, -1).replaceAll("'", "\\'")}'`;
const claimant = ({ source, location }: Claimant): Text => text`${source} (${location})`;

export const notCalled = (name: string): Problem =>
  problem(
    'misplaced-call',
    text`\`${name}\` is a macro, so it does not exist at run time and can't be used as a value.`,
    text`Import it in the file that needs it, and call it directly: ${name}(...).`,
  );

export const noBlock = (name: string): Problem =>
  problem(
    'misplaced-call',
    text`\`${name}\` declares names, and there is no block here to declare them in.`,
    text`Make it a statement of its own inside { braces }, or write: const { a } = ${name}(...).`,
  );

export const notTopLevel = (): Problem =>
  problem(
    'misplaced-call',
    text`\`exportAll\` becomes export statements, which only stand at the top level of a module.`,
    text`Make it a statement of its own, outside any function or block.`,
  );

export const notAnEsModule = (): Problem =>
  problem(
    'misplaced-call',
    text`\`exportAll\` needs an ES module, and this file is CommonJS.`,
    text`Use import and export in this file, or write: Object.assign(module.exports, source).`,
  );

export const strayModifier = (name: string): Problem =>
  problem(
    'misplaced-call',
    text`\`${name}\` describes a source, and has no value of its own.`,
    text`Write it directly inside another macro: useAll(${name}(...)).`,
  );

export const unknownImport = (name: string, known: Iterable<string>): Problem =>
  problem('bad-argument', text`destructure.macro has no export named \`${name}\`.`, text`${suggest(name, known)}`);

export const unnamedImport = (): Problem =>
  problem(
    'bad-argument',
    text`destructure.macro has named exports only.`,
    text`Take them by name: import { use } from 'destructure.macro'.`,
  );

export const noSource = (name: string): Problem =>
  problem('bad-argument', text`\`${name}\` needs a source.`, text`Pass an object, or a module specifier.`);

export const oneSourceOnly = (name: string): Problem =>
  problem('bad-argument', text`\`${name}\` takes one source.`, text`Write one call for each source.`);

export const spreadArgument = (): Problem =>
  problem('bad-argument', text`A spread can't be counted at compile time.`, text`Write each argument out.`);

export const notASource = (): Problem =>
  problem(
    'bad-argument',
    text`This can't be a source.`,
    text`Pass an object, or a module specifier as a plain string.`,
  );

export const strayExclusion = (): Problem =>
  problem(
    'bad-argument',
    text`A string that starts with ! excludes files, and there is no glob before it.`,
    text`Put it after the glob: './*.js', '!./*.test.js'.`,
  );

export const entriesOfModule = (): Problem =>
  problem(
    'bad-argument',
    text`\`entries\` reads with .get, and a module has no such method.`,
    text`Pass a Map, or use the module without \`entries\`.`,
  );

export const defaultsOfValue = (): Problem =>
  problem(
    'bad-argument',
    text`\`defaults\` names files, so it takes only specifiers and globs.`,
    text`Write each as a plain string: defaults('./icons/*.js').`,
  );

export const noNames = (name: string): Problem =>
  problem(
    'bad-argument',
    text`\`${name}\` needs at least one name.`,
    text`List the names: ${name}(source, 'a', 'b'). To bind every name, call useAll(source).`,
  );

export const nameNotLiteral = (): Problem =>
  problem(
    'bad-argument',
    text`A name has to be a string literal, because it is read at compile time.`,
    text`Write each name in quotes, as an argument of its own: 'a', 'b'.`,
  );

export const notAVariableName = (name: string, key: string): Problem =>
  problem(
    'bad-argument',
    text`${quote(name)} can't be the name of a variable.`,
    text`Rename it: ${quote(`${key} as value`)}.`,
  );

export const patternNotPlain = (): Problem =>
  problem(
    'bad-argument',
    text`A rest element or a computed key can't be checked against a source's names.`,
    text`List each name, or destructure the source without the macro.`,
  );

export const missingName = (name: string, source: string, known: Iterable<string>): Problem =>
  problem('missing-name', text`\`${name}\` is not in ${source}.`, text`${suggest(name, known)}`);

export const unlistedName = (name: string): Problem =>
  problem(
    'missing-name',
    text`\`${name}\` is not among the names that this call lists.`,
    text`Add ${quote(name)} to the call, or take it out of the pattern.`,
  );

export const noDefaultExport = (source: string): Problem =>
  problem(
    'missing-name',
    text`${source} has no \`default\` export.`,
    text`Give it one, or leave the file out with '!${source.slice(1)} after the glob.`,
  );

export const onlyAType = (name: string, source: string): Problem =>
  problem(
    'missing-name',
    text`\`${name}\` is only a type in ${source}, so it has no value.`,
    text`Take it out, and import it as a type where you need one.`,
  );

export const unknownKeys = (source: string, gap: Gap, doubted?: string): Problem =>
  gap.cause ??
  problem(
    'unknown-keys',
    doubted === undefined
      ? text`The keys of ${source} can't all be read. Knowledge ends in ${describeGap(gap)}.`
      : text`\`${doubted}\` may or may not be a key of ${source}. Knowledge ends in ${describeGap(gap)}.`,
    text`State the names you need: use(${source}, ${quote(doubted ?? 'name')}), or pick(${source}, ${quote(doubted ?? 'name')}) as the source.`,
  );

export const alreadyDeclared = (name: string, key: string, line: number | undefined): Problem =>
  problem(
    'duplicate-name',
    text`\`${name}\` is already declared in this block${line === undefined ? '' : `, on line ${line}`}.`,
    text`Remove one of them, or rename this one: ${quote(`${key} as other`)}.`,
  );

export const listedTwice = (name: string): Problem =>
  problem('duplicate-name', text`\`${name}\` is listed twice.`, text`Remove one of them, or rename it with \`as\`.`);

export const ambiguousBinding = (name: string, first: Claimant, second: Claimant, isOneSource: boolean): Problem =>
  problem(
    'ambiguous-name',
    text`\`${name}\` comes from both ${claimant(first)} and ${claimant(second)}.`,
    isOneSource
      ? text`Take it straight from the module you mean.`
      : text`Choose one with use(${first.source}, ${quote(name)}), or leave one out: omit(${second.source}, ${quote(name)}).`,
  );

export const ambiguousExport = (name: string, first: Claimant, second: Claimant): Problem =>
  problem(
    'ambiguous-name',
    text`\`${name}\` comes from both ${claimant(first)} and ${claimant(second)}.`,
    text`Export your own \`${name}\`, or leave one out: exportAll(omit(${second.source}, ${quote(name)})).`,
  );

export const hidesGlobal = (name: string, source: string): Problem =>
  problem(
    'hides-global',
    text`\`${name}\` is a standard global, and ${source} offers it too.`,
    text`Take the source's with use(${source}, ${quote(name)}), or keep the global with omit(${source}, ${quote(name)}).`,
  );

export const privateName = (name: string, source: string): Problem =>
  problem(
    'private-name',
    text`\`${name}\` is private to ${source}, so a star does not bind it.`,
    text`Ask for it by name: use(${source}, ${quote(name)}).`,
  );

export const unboundMethod = (name: string, source: string): Problem =>
  problem(
    'unbound-method',
    text`\`${name}\` is a method of ${source}, and as a variable it would lose its \`this\`.`,
    text`Call it on its object: ${source}.${name}().`,
  );

export const assignedName = (name: string, macro: string): Problem =>
  problem(
    'assigned-name',
    text`\`${name}\` is a constant that ${macro} binds, so it can't be assigned.`,
    text`Assign to the source's property, or declare a variable of your own with \`let\`.`,
  );

export const usedTooEarly = (name: string, line: number | undefined): Problem =>
  problem(
    'used-too-early',
    text`\`${name}\` is read before the call that binds it${line === undefined ? '' : `, on line ${line},`} has run.`,
    text`Move the call above this use.`,
  );

export const unresolvedModule = (specifier: string, importer: Location): Problem =>
  problem(
    'unresolved-module',
    text`${quote(specifier)} can't be found from ${importer}.`,
    text`Check the spelling, install the package, or name the path in the \`alias\` option.`,
  );

export const unreadableFile = (location: Location, detail: string): Problem =>
  problem(
    'unreadable-module',
    text`${location} can't be read: ${detail}`,
    text`Mend that file. It has to be valid, and saved as UTF-8.`,
  );

export const unknownOption = (name: string, origin: Text, known: Iterable<string>): Problem =>
  problem('bad-config', text`\`${name}\` in ${origin} is not an option.`, text`${suggest(name, known)}`);

export const malformedOption = (name: string, origin: Text, expected: string): Problem =>
  problem('bad-config', text`\`${name}\` in ${origin} is malformed.`, text`Make it ${expected}.`);

export const unreadableConfig = (location: Location, detail: string): Problem =>
  problem('bad-config', text`${location} can't be read: ${detail}`, text`Mend that file.`);

export const overLimit = (location: Location, limit: string): Problem =>
  problem(
    'over-limit',
    text`${location} is past the limit of ${limit}.`,
    text`Take the names from a smaller module, or import them by hand.`,
  );

export const nestedTooDeeply = (location: Location): Problem =>
  overLimit(location, 'the nesting that the call stack allows');
