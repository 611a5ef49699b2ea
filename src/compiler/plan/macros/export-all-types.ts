// The part of `exportAll` that only TypeScript sees. A package's types and its run-time names are two lists:
//   exportAll('kit')   -> export { run } from 'kit'; export type { Options } from 'kit';
import { clashingTypes } from '../../diagnostics/warnings';
import { isTypeScriptFile } from '../../syntax/file-names';
import type { Context } from '../context';
import { unverifiedCandidate, type Candidate } from '../names/candidates';
import type { Report } from '../report';
import { declarationOf, declaredNamesOf } from '../sources/declared-types';
import { textOf, type SourceView } from '../sources/view';

export class ExportedTypes {
  private readonly declared = new Map<SourceView, ReadonlySet<string>>();

  constructor(
    private readonly context: Context,
    views: SourceView[],
  ) {
    if (context.typing !== 'kept') return;
    for (const view of views) {
      const names = view.isListed ? undefined : declaredNamesOf(view);
      if (names) this.declared.set(view, names);
    }
  }

  /** Whether a name is there at run time, but the module's declarations don't have it. */
  lack({ view, name, key }: Candidate): boolean {
    const names = this.declared.get(view);
    return names !== undefined && !names.has(view.keyOf(name) ?? name) && !isTypeScriptFile(key.location.file);
  }

  /** The names that only declarations have. `taken` holds the view of each name that is exported already. */
  candidates(taken: Map<string, SourceView>, report: Report): Candidate[] {
    const { context } = this;
    const { own } = context.modules.entryModule().namespace();
    const candidates: Candidate[] = [];
    for (const [view, names] of this.declared) {
      for (const name of names) {
        if (own.has(name) || context.linker.find(view.base, name) || view.keyOf(name) !== name) continue;
        const declaration = declarationOf(view, name);
        if (!declaration) continue;
        const conflict = taken.get(name);
        if (!conflict) {
          taken.set(name, view);
          candidates.push({ ...unverifiedCandidate(view, name, view.root.node), typeOnly: true });
        } else if (context.options.ambiguous !== 'omit' && declarationOf(conflict, name) !== declaration)
          report.warn(clashingTypes(name, textOf(conflict), textOf(view)), view.root.node);
      }
    }
    return candidates;
  }
}
