// The files of an expanded program that its original doesn't have. They outlive both, since each edit makes new programs.
import type * as ts from 'typescript';
import { stampOf } from '../../freshness';
import { viewOf, type View } from '../../typescript/view';
import type { Compiler } from './compiler';

export interface Source {
  file: ts.SourceFile;
  /** Missing for a file without the macro. */
  view: View | undefined;
}

interface Entry extends Source {
  text: string;
  stamp: string;
}

const stampOfView = (view: View | undefined): string => (view ? stampOf(view.plan.reads()) : '');

export class Sources {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly compiler: Compiler) {}

  of(fileName: string, text: string, options: ts.ScriptTarget | ts.CreateSourceFileOptions): Source {
    const known = this.entries.get(fileName);
    if (known?.text === text && known.stamp === stampOfView(known.view)) return known;
    const view = viewOf(text, fileName);
    const code = view?.code ?? text;
    const file = known?.file.text === code ? known.file : this.compiler.createSourceFile(fileName, code, options, true);
    const entry = { file, view, text, stamp: stampOfView(view) };
    this.entries.set(fileName, entry);
    return entry;
  }
}
