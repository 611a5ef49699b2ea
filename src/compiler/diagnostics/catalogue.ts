// Every error: one line for what is wrong, one for the fix.
import {
  callOf,
  exclusionOf,
  exclusionOfKind,
  EXPAND_FIRST,
  omitOf,
  oneOf,
  pickOf,
  quote,
  suggest,
  useOf,
  type SourceText,
} from './advice';
import { describeGap, packageOf, type Gap } from './gaps';
import { problem, text, type Location, type Problem, type Text } from './problem';

/** One of the bindings behind an ambiguous name, and the source that it comes from. */
export interface ClashSide {
  source: SourceText;
  location: Location;
}

/** A source whose keys can't all be read, and why. */
interface Unread {
  source: SourceText;
  gap: Gap;
}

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

export const compiledByReact = (): Problem =>
  problem(
    'misplaced-call',
    text`React Compiler has already compiled this function, so the macro can't expand correctly in it.`,
    EXPAND_FIRST,
  );

export const unknownImport = (name: string, known: Iterable<string>): Problem =>
  problem('bad-argument', text`destructure.macro has no export named \`${name}\`.`, text`${suggest(name, known)}`);

export const unnamedImport = (): Problem =>
  problem(
    'bad-argument',
    text`destructure.macro has named exports only.`,
    text`Take them by name: import { use } from 'destructure.macro'.`,
  );

export const compiledImport = (): Problem =>
  problem(
    'bad-argument',
    text`Another compiler has already turned this file's import of destructure.macro into a require, so its calls can't be expanded.`,
    text`Expand the file first. Under Jest, wrap the transformer: ['destructure.macro/jest', { transformer: 'ts-jest' }]. Elsewhere, have that compiler keep ES modules.`,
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

const notAVariable = (name: string, fix: Text): Problem =>
  problem('bad-argument', text`${quote(name)} can't be the name of a variable.`, fix);

export const notAVariableName = (name: string, key: string, free: string): Problem =>
  notAVariable(name, text`Rename it: ${quote(`${key} as ${free}`)}.`);

export const misspeltNames = (written: string, meant: string[]): Problem =>
  notAVariable(written, text`Write it as: ${meant.map(quote).join(', ')}.`);

export const patternAsName = (written: string, pattern: string, source: string, listed: string): Problem =>
  notAVariable(
    written,
    text`A default or a nested key belongs in the declared form: const { ${pattern} } = ${callOf('use', source, [listed])}.`,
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

export const noDefaultExport = (source: string, globMatch: string | undefined): Problem =>
  problem(
    'missing-name',
    text`${source} has no \`default\` export.`,
    text`Give it one, or leave the file out${globMatch ? ` with ${exclusionOf(globMatch)} after the glob` : ''}.`,
  );

export const onlyAType = (name: string, source: string): Problem =>
  problem(
    'missing-name',
    text`\`${name}\` is only a type in ${source}, so it has no value.`,
    text`Take it out, and import it as a type where you need one.`,
  );

/** One file of a glob can't have its names listed with `pick`, so there the fix is to leave that file out. */
function unknown({ source, gap }: Unread, summary: Text, fix: Text): Problem {
  const { globMatch } = source;
  const exclusion = globMatch && (gap.reason === 'foreign-file' ? exclusionOfKind : exclusionOf)(globMatch);
  return (
    gap.cause ??
    problem(
      'unknown-keys',
      text`${summary} ${describeGap(gap)}`,
      exclusion ? text`Leave the file out with ${exclusion} after the glob.` : fix,
    )
  );
}

/** For a call that needs every name. */
export const unknownKeys = (unread: Unread): Problem =>
  unknown(
    unread,
    text`The keys of ${unread.source.label} can't all be read.`,
    text`State the names you need, with ${pickOf(unread.source, 'name')} as the source.`,
  );

interface Needs {
  /** All the names that may or may not be keys. */
  doubted: string[];
  /** Those that the block takes from the source already, which a `pick` has to keep. */
  known: string[];
  canAssume: boolean;
}

export const nameInDoubt = (name: string, unread: Unread, { doubted, known, canAssume }: Needs): Problem => {
  const { source } = unread;
  const listed = known.length > 0 ? useOf(source, ...doubted) : callOf('use', source.code, doubted);
  const assume = canAssume ? " Or have them assumed, with the option unknownKeys: 'assume'." : '';
  return unknown(
    unread,
    text`\`${name}\` may or may not be a key of ${source.label}.`,
    text`State the names you need: ${known.length > 0 ? 'add' : 'replace the call with'} ${listed}, or write ${pickOf(source, ...known, ...doubted)} as its source.${assume}`,
  );
};

export const sourceInDoubt = (name: string, sources: SourceText[]): Problem =>
  problem(
    'unknown-keys',
    text`\`${name}\` may be a key of ${oneOf(sources.map(({ label }) => label))}, whose keys can't all be read.`,
    text`Say which: ${oneOf(sources.map((source) => useOf(source, name)))}.`,
  );

/** `qualified` is the global written out, such as `window.name`. */
export const globalInDoubt = (name: string, sources: SourceText[], qualified: string): Problem =>
  problem(
    'unknown-keys',
    text`\`${name}\` is a global, but may be meant as a key of ${oneOf(sources.map(({ label }) => label))}.`,
    text`Take the key with ${oneOf(sources.map((source) => useOf(source, name)))}, or write ${qualified}.`,
  );

export const alreadyDeclared = (name: string, key: string, line: number | undefined, free: string): Problem =>
  problem(
    'duplicate-name',
    text`\`${name}\` is already declared in this block${line === undefined ? '' : `, on line ${line}`}.`,
    text`Remove one of them, or rename this one: ${quote(`${key} as ${free}`)}.`,
  );

export const listedTwice = (name: string): Problem =>
  problem('duplicate-name', text`\`${name}\` is listed twice.`, text`Remove one of them, or rename it with \`as\`.`);

function ambiguous(name: string, first: ClashSide, second: ClashSide, fix: Text): Problem {
  const isOneSource = first.source.label === second.source.label;
  const show = ({ source, location }: ClashSide): Text =>
    packageOf(location) && !isOneSource ? text`${source.label}` : text`${source.label} (${location})`;
  return problem('ambiguous-name', text`\`${name}\` comes from both ${show(first)} and ${show(second)}.`, fix);
}

/** `omit` would take the name from every file of a glob. */
const withoutSecond = (name: string, first: SourceText, second: SourceText): string =>
  second.globMatch && first.code === second.code
    ? `${exclusionOf(second.globMatch)} after the glob`
    : omitOf(second, name);

/** A `use` only settles a clash for a bare `useAll`, which `canUse` says. */
export const ambiguousBinding = (name: string, first: ClashSide, second: ClashSide, canUse: boolean): Problem =>
  ambiguous(
    name,
    first,
    second,
    text`${canUse && !first.source.globMatch ? `Choose one with ${useOf(first.source, name)}, or leave` : 'Leave'} one out with ${withoutSecond(name, first.source, second.source)}.`,
  );

export const ambiguousInModule = (name: string, first: ClashSide, second: ClashSide): Problem =>
  ambiguous(name, first, second, text`Take it straight from the module you mean.`);

export const ambiguousExport = (name: string, first: ClashSide, second: ClashSide): Problem =>
  ambiguous(
    name,
    first,
    second,
    text`Export your own \`${name}\`, or leave one out with ${withoutSecond(name, first.source, second.source)}.`,
  );

export const hidesGlobal = (name: string, source: SourceText): Problem =>
  problem(
    'hides-global',
    text`\`${name}\` is a standard global, and ${source.label} offers it too.`,
    text`Take the source's with ${useOf(source, name)}, or keep the global with ${omitOf(source, name)}.`,
  );

export const privateName = (name: string, source: SourceText): Problem =>
  problem(
    'private-name',
    text`\`${name}\` is private to ${source.label}, so \`useAll\` does not bind it.`,
    text`Ask for it by name: ${useOf(source, name)}.`,
  );

export const unboundMethod = (name: string, source: string): Problem =>
  problem(
    'unbound-method',
    text`\`${name}\` is a method of ${source}, and as a variable it would lose its \`this\`.`,
    text`Call it on its object: ${source}.${name}().`,
  );

/** `listed` is how `use` would ask the source for the name. */
export const assignedName = (name: string, macro: string, source: string, listed: string): Problem =>
  problem(
    'assigned-name',
    text`\`${name}\` is a constant that ${macro} binds, so it can't be assigned.`,
    text`Assign to the source's property, or make it a variable instead: let { ${name} } = ${callOf('use', source, [listed])}.`,
  );

export const usedTooEarly = (name: string, line: number | undefined, isAssumed: boolean): Problem =>
  problem(
    'used-too-early',
    text`\`${name}\` is read before the call that binds it${line === undefined ? '' : `, on line ${line},`} has run.`,
    text`Move the call above this use${isAssumed ? `, or for a global write globalThis.${name}` : ''}.`,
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
    text`Fix that file. It has to be valid, and saved as UTF-8.`,
  );

export const unknownOption = (name: string, origin: Text, known: Iterable<string>): Problem =>
  problem('bad-config', text`\`${name}\` in ${origin} is not an option.`, text`${suggest(name, known)}`);

export const malformedOption = (name: string, origin: Text, expected: string): Problem =>
  problem('bad-config', text`\`${name}\` in ${origin} is malformed.`, text`Make it ${expected}.`);

export const unreadableConfig = (location: Location, detail: string): Problem =>
  problem('bad-config', text`${location} can't be read: ${detail}`, text`Fix that file.`);

export const overLimit = (location: Location, limit: string): Problem =>
  problem(
    'over-limit',
    text`${location} is past the limit of ${limit}.`,
    text`Take the names from a smaller module, or import them by hand.`,
  );

export const nestedTooDeeply = (location: Location): Problem =>
  overLimit(location, 'the nesting that the call stack allows');
