import type * as t from '@babel/types';
import { declaredBy, hasExportList, recordOf } from '../../syntax/exports';
import { nameOf } from '../../syntax/nodes';
import type { Frame } from '../model/domain';
import { declarationsOf, typesOf } from './declarations';

/** Every name that a file of types may export, through its stars too, but not through `except`. */
export function exportedNames(start: Frame, except: Frame): Set<string> {
  const names = new Set<string>();
  const frames = new Set([start]);
  for (const frame of frames) {
    const { unit } = frame;
    const { program } = unit.script.syntax;
    const { exports, stars } = recordOf(unit.script);
    for (const name of exports.keys()) names.add(name);
    for (const { specifier } of [...stars, ...unit.macros.modulesFor(undefined)]) {
      const next = typesOf(specifier, frame);
      if (next && next !== except) frames.add(next);
    }
    // `export = React`, where `React` is a namespace.
    const assignment = program.body.find((statement) => statement.type === 'TSExportAssignment');
    for (const { node } of assignment ? declarationsOf({ node: assignment.expression, frame }) : [])
      if (node.type === 'TSModuleDeclaration') for (const name of namesInNamespace(node)) names.add(name);
  }
  names.delete('default');
  return names;
}

function namesInNamespace({ body }: t.TSModuleDeclaration): string[] {
  const statements: t.Node[] = body?.type === 'TSModuleBlock' ? body.body : [];
  const hasList = hasExportList(statements);
  return statements.flatMap((statement) => {
    if (statement.type !== 'ExportNamedDeclaration')
      return hasList || statement.type === 'TSImportEqualsDeclaration' ? [] : declaredBy(statement).map(nameOf);
    return [...declaredBy(statement.declaration), ...statement.specifiers.map(({ exported }) => exported)].map(nameOf);
  });
}
