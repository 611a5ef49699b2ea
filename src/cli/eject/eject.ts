// Ejecting: an expansion that replaces the user's source. It has to work under any host, and match the project's style.
import { createRequire } from 'node:module';
import path from 'node:path';
import { BUNDLER, targetOf } from '../../compiler/config/conditions';
import { loadOptions } from '../../compiler/config/options';
import type { Edit, Statement } from '../../compiler/emit/code';
import { editsOf, mapStatements } from '../../compiler/emit/edits';
import { textOf } from '../../compiler/emit/text/layout';
import { rewrite } from '../../compiler/emit/text/rewrite';
import type { Expanded } from '../../compiler/expand';
import { Disk } from '../../compiler/modules/disk/disk';
import { RuleResolver } from '../../compiler/modules/resolve/resolver';
import { mapGroups, type BindingGroup } from '../../compiler/plan/plan';
import { Conventions } from './conventions';
import { needsAttributes, spellingOf } from './specifiers';
import { holdsOnlyTypes } from './types-only';

const TS_IGNORE_REASON = 'No other spelling is sure to lead to this file.';

/** Ejects the files of one run, which share what is learnt of the project. */
export class Ejector {
  private readonly disk = new Disk();
  private readonly conventions = new Conventions(new RuleResolver(this.disk, targetOf(BUNDLER, []), {}));

  eject({ plan, comments }: Expanded, text: string, file: string): Promise<string> {
    const { disk, conventions } = this;
    const folder = path.dirname(file);
    const { alias = {}, conditions = [] } = loadOptions(disk, folder, undefined, process.cwd());
    const resolver = new RuleResolver(disk, targetOf(undefined, conditions), alias);
    const globMatches = new Map<string, { match: string; needsTsIgnore: boolean }>();

    /** Spells a glob's match as the project would, and decides whether a JSON import keeps its attribute. */
    function respelled({ root, bindings }: BindingGroup): BindingGroup {
      if (root.kind !== 'module') return { root, bindings };
      const isJson = root.isJson && needsAttributes(file, conventions);
      if (root.globMatch === undefined) return { root: { ...root, isJson }, bindings };
      const match = path.resolve(folder, root.globMatch);
      const { specifier, needsTsIgnore } = spellingOf(match, file, conventions);
      globMatches.set(specifier, { match, needsTsIgnore });
      return { root: { ...root, isJson, specifier }, bindings };
    }

    /** Drops a redundant import, or marks one for a `@ts-ignore`. */
    function adjusted(statement: Statement, named: ReadonlySet<string>): Statement[] {
      if (!('source' in statement) || !statement.source) return [statement];
      const { specifier } = statement.source;
      const found = globMatches.get(specifier);
      // A bare import of a types-only module goes only if another statement names the module. One has to stay, to
      // bring the module's `declare global` and the like into tsc's program.
      // import './types'; export type { T } from './types'   -> export type { T } from './types'
      const isRedundant = 'names' in statement && statement.names.length === 0 && named.has(specifier);
      if (isRedundant && holdsOnlyTypes(found?.match ?? specifier, folder, resolver)) return [];
      return [found?.needsTsIgnore ? { ...statement, unchecked: statement.unchecked ?? TS_IGNORE_REASON } : statement];
    }

    const planned = editsOf(mapGroups(plan, respelled));
    const named = modulesNamedIn(planned);
    const edits = mapStatements(planned, (statement) => adjusted(statement, named));
    const pieces = rewrite(plan, text, comments, 'runtime', edits);
    return formatted(text, textOf(pieces), file);
  }
}

/** The specifiers from which some name is imported or exported. */
function modulesNamedIn(edits: Edit[]): Set<string> {
  const statements = edits.flatMap((edit) => (edit.kind === 'statement' ? edit.statements : []));
  const links = statements.filter((statement) => 'names' in statement).filter(({ names }) => names.length > 0);
  return new Set(links.flatMap(({ source }) => source?.specifier ?? []));
}

/** What versions 2 and 3 of Prettier have in common. */
interface Prettier {
  resolveConfig(file: string, options: object): Promise<object | null>;
  format(text: string, options: object): string | Promise<string>;
}

/** Formats `after` with the project's Prettier, but only if `before` was formatted, so that no other code changes. */
async function formatted(before: string, after: string, file: string): Promise<string> {
  try {
    const prettier = createRequire(file)('prettier') as Prettier;
    const options = { ...(await prettier.resolveConfig(file, { editorconfig: true })), filepath: file };
    return (await prettier.format(before, options)) === before ? await prettier.format(after, options) : after;
  } catch {
    // Prettier isn't installed, or can't format this file.
    return after;
  }
}
