// The change events of Metro's file map, which have had two forms within version 0.83.
import path from 'node:path';
import { isRecord } from '../../compiler/collections';

/**
 * An event that reports `files` as edited, in the same form as `model`, which Metro sent. `undefined` for an unknown
 * form.
 */
export function editEvent(model: unknown, files: string[]): object | undefined {
  if (!isRecord(model)) return undefined;
  const { changes, rootDir, eventsQueue } = model;
  const modifiedTime = Date.now();
  if (isRecord(changes) && 'modifiedFiles' in changes && typeof rootDir === 'string') {
    const none = Object.fromEntries(Object.keys(changes).map((kind) => [kind, []]));
    const modifiedFiles = files.map((file) => [path.relative(rootDir, file), { isSymlink: false, modifiedTime }]);
    return { rootDir, changes: { ...none, modifiedFiles } };
  }
  if (!Array.isArray(eventsQueue)) return undefined;
  return {
    eventsQueue: files.map((filePath) => ({ type: 'change', filePath, metadata: { type: 'f', modifiedTime } })),
  };
}
