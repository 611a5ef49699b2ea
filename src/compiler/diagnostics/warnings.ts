// Every warning: the program compiles, but may not mean what its author thinks. One line for that, one for the fix.
import { callOf, EXPAND_FIRST, omitOf, useOf, type SourceText } from './advice';
import { problem, text, type Problem } from './problem';

/** `readsName` says that the source's own code reads the outer name, which a `use` would break. */
export const shadowedKey = (name: string, source: SourceText, line: number | undefined, readsName: boolean): Problem =>
  problem(
    'shadowed-key',
    text`\`${name}\` is the one declared ${line === undefined ? 'further out' : `on line ${line}`}, not the key of ${source.label}.`,
    text`${readsName ? 'Rename that one' : `Take the key with ${useOf(source, name)}`}, or keep the outer name with ${omitOf(source, name)}.`,
  );

const doubtful = (name: string, source: SourceText, meaning: string, keep: string): Problem =>
  problem(
    'doubtful-name',
    text`\`${name}\` is taken for ${meaning}, but may be a key of ${source.label}.`,
    text`Take the key with ${useOf(source, name)}, or keep it as it is with ${keep}.`,
  );

/** `qualified` is the global written out, such as `window.name`. */
export const doubtfulGlobal = (name: string, source: SourceText, qualified: string): Problem =>
  doubtful(name, source, 'a global', `${qualified} or ${omitOf(source, name)}`);

export const doubtfulOuterKey = (name: string, source: SourceText, owner: string): Problem =>
  doubtful(name, source, `the key of ${owner}`, omitOf(source, name));

/** It doesn't advise `globalThis.name`, which TypeScript refuses for a `declare const`. */
export const globalTakenForKey = (name: string, source: SourceText): Problem =>
  problem(
    'doubtful-name',
    text`\`${name}\` is taken for a key of ${source.label}, but the project declares a global of that name.`,
    text`Keep the key with ${useOf(source, name)}, or take the global with ${omitOf(source, name)}.`,
  );

export const onlyDefaultExports = ({ label, code, globMatch }: SourceText): Problem =>
  problem(
    'empty-source',
    text`${globMatch ? `Each file of ${code}` : label} has only a default export, which this call skips.`,
    text`To name a default export after its file, write ${callOf('defaults', code, [])} as the source.`,
  );

export const noExports = ({ label, code, globMatch }: SourceText): Problem =>
  problem(
    'empty-source',
    text`${globMatch ? `No file of ${code} has` : `${label} doesn't have`} a named export, so this call takes nothing from it.`,
    text`Take this source out. To load a module for its effects, write: import ${label}.`,
  );

export const clashingTypes = (name: string, first: SourceText, second: SourceText): Problem =>
  problem(
    'doubtful-name',
    text`The type \`${name}\` of ${second.label} is not passed on, because ${first.label} has that name too.`,
    text`Export your own, or leave one out: ${omitOf(second, name)}.`,
  );

export const takenForGlobals = (): Problem =>
  problem(
    'doubtful-name',
    text`React Compiler has already compiled this function, without knowing of the names that this call binds.`,
    EXPAND_FIRST,
  );
