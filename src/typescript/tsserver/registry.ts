// A document registry that lets the expanded program reuse the original program's parse of each file without the macro.
import type * as ts from 'typescript';
import type { VirtualFiles } from '../virtual/virtual-files';

export function sharingRegistry(
  typescript: typeof ts,
  original: ts.LanguageService,
  virtualFiles: VirtualFiles,
): ts.DocumentRegistry {
  const registry = typescript.createDocumentRegistry();
  const parsed = new Map<ts.Path, { stamp: string; file: ts.SourceFile }>();

  const sourceFileOf: ts.DocumentRegistry['acquireDocumentWithKey'] = (
    name,
    path,
    _,
    key,
    snapshot,
    version,
    kind,
    options,
  ) => {
    const shared = virtualFiles.of(name) ? undefined : original.getProgram()?.getSourceFile(name);
    // A redirect stands for a duplicate copy of a package. It belongs to one program, and can't be shared.
    if (shared?.fileName === name && !('redirectInfo' in shared && shared.redirectInfo)) return shared;

    const stamp = `${key} ${version} ${typeof options === 'object' ? (options.impliedNodeFormat ?? '') : ''}`;
    let entry = parsed.get(path);
    if (entry?.stamp !== stamp) {
      const target = options ?? typescript.ScriptTarget.Latest;
      entry = { stamp, file: typescript.createLanguageServiceSourceFile(name, snapshot, target, version, false, kind) };
      parsed.set(path, entry);
    }
    return entry.file;
  };
  return {
    ...registry,
    acquireDocumentWithKey: sourceFileOf,
    updateDocumentWithKey: sourceFileOf,
    releaseDocumentWithKey: (path: ts.Path) => parsed.delete(path),
  };
}
