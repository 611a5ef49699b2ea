// The expanded source files of a project. They are kept across programs, since each edit makes a new program.
import type * as ts from 'typescript';
import { mayUseMacro } from '../../../compiler/expand';
import { hashOf, stampOnDisk } from '../../../compiler/freshness';
import { VirtualFiles } from '../../../typescript/virtual/virtual-files';
import type { Compiler } from './compiler';

/**
 * TypeScript redirects a second copy of an installed package to the first. A redirect can't be shared between programs.
 */
type SourceFile = ts.SourceFile & { redirectInfo?: { unredirected: ts.SourceFile } };

export class Sources {
  readonly virtualFiles = new VirtualFiles({
    textOf: (name) => this.textOf(name),
    versionOf: (name) => this.versionOf(name),
  });
  private originals = new Map<string, SourceFile>();
  private readonly parsed = new Map<string, ts.SourceFile>();

  constructor(private readonly compiler: Compiler) {}

  /** Call this when the parser's program, or any file, may have changed. */
  refresh(original: ts.Program): void {
    this.originals = new Map(original.getSourceFiles().map((file) => [file.fileName, file]));
    this.virtualFiles.refresh();
  }

  /** A file without the macro is taken from the original program, which has already parsed and bound it. */
  of(name: string, options: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    const [original, virtual] = [this.originals.get(name), this.virtualFiles.of(name)];
    if (original && !virtual) return original.redirectInfo?.unredirected ?? original;
    const code = virtual?.code ?? this.textOf(name);
    if (code === undefined) return undefined;
    if (this.parsed.get(name)?.text !== code)
      this.parsed.set(name, this.compiler.createSourceFile(name, code, options, true));
    return this.parsed.get(name);
  }

  /** A module that only a macro call names is not in the original program. */
  private textOf(name: string): string | undefined {
    return this.originals.get(name)?.text ?? this.compiler.sys.readFile(name);
  }

  /** A macro file is expanded from the parser's text, which may be unsaved. What its calls read comes from disk. */
  private versionOf(name: string): string | undefined {
    const text = this.originals.get(name)?.text ?? '';
    return mayUseMacro(text) ? hashOf([text, stampOnDisk(name)]) : undefined;
  }
}
