// The expansion of each file of an editor's project, kept in step with its unsaved text.
import path from 'node:path';
import type * as ts from 'typescript';
import { Positions } from '../../emit/text/positions';
import { expandForAnyHost, mayUseMacro, type Expanded } from '../../expand';
import { hashOf, stampOf } from '../freshness';
import { repaired } from './repair';

export interface View {
  text: string;
  expanded: Expanded;
  positions: Positions;
  version: string;
}

interface Entry {
  view: View | undefined;
  /** Of the project, when this was last checked. */
  epoch: string;
  /** Of the file and all that its plan read. */
  stamp: string;
}

export class Views {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly info: ts.server.PluginCreateInfo) {}

  /** An open file may be a source without being part of the project. */
  epoch(): string {
    const { project } = this.info;
    const { projectService } = project;
    const open = [...projectService.openFiles.keys()].map((file) =>
      projectService.getScriptInfoForPath(file)?.getLatestVersion(),
    );
    return `${project.getProjectVersion()} ${open.join()}`;
  }

  of(fileName: string): View | undefined {
    if (/[\\/]node_modules[\\/]|\.d\.[cm]?ts$|\.json$/.test(fileName)) return undefined;
    const epoch = this.epoch();
    let entry = this.entries.get(fileName);
    if (!entry || (entry.epoch !== epoch && entry.stamp !== this.stampOf(fileName, entry.view))) {
      const view = this.create(fileName);
      entry = { view, epoch, stamp: this.stampOf(fileName, view) };
    }
    this.entries.set(fileName, { ...entry, epoch });
    return entry.view;
  }

  all(): View[] {
    return [...this.entries.values()].flatMap(({ view }) => view ?? []);
  }

  textOf(fileName: string): string {
    const snapshot = this.info.languageServiceHost.getScriptSnapshot(fileName);
    return snapshot?.getText(0, snapshot.getLength()) ?? '';
  }

  private create(fileName: string): View | undefined {
    const text = this.textOf(fileName);
    const file = path.resolve(fileName);
    if (!mayUseMacro(text)) return undefined;
    const unsaved = (other: string): string | undefined => {
      const snapshot = this.openScript(other)?.getSnapshot();
      const typed = snapshot?.getText(0, snapshot.getLength());
      return typed === undefined || other.endsWith('.json') ? typed : (repaired(typed, other) ?? typed);
    };
    const expanded = expandForAnyHost(text, file, { unsaved, isForTypes: true, parsable: repaired(text, file) });
    return (
      expanded && { text, expanded, positions: new Positions(expanded.pieces()), version: hashOf([expanded.code()]) }
    );
  }

  private stampOf(fileName: string, view: View | undefined): string {
    const reads = view?.expanded.plan.reads();
    const open = reads?.files.map((file) => this.openScript(file)?.getLatestVersion());
    return `${this.info.languageServiceHost.getScriptVersion(fileName)} ${reads ? stampOf(reads) : ''} ${open?.join() ?? ''}`;
  }

  private openScript(file: string): ts.server.ScriptInfo | undefined {
    const script = this.info.project.projectService.getScriptInfo(file);
    return script?.isScriptOpen() ? script : undefined;
  }
}
