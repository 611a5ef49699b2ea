// The part of TypeScript 7's API that `check` uses.
import type { ChildProcess } from 'node:child_process';
import type { NativeProject } from '../../star-types/versions';

export interface Diagnostic {
  fileName?: string;
  pos: number;
  end: number;
  code: number;
  category: number;
  text: string;
  messageChain?: Diagnostic[];
  relatedInformation?: Diagnostic[];
}

export const ERROR_CATEGORY = 1;

export interface Program {
  getCompilerOptions(): { declaration?: boolean; composite?: boolean };
  getSourceFileNames(): string[];
  getConfigFileParsingDiagnostics(): Diagnostic[];
  getSyntacticDiagnostics(): Diagnostic[];
  getProgramDiagnostics(): Diagnostic[];
  getGlobalDiagnostics(): Diagnostic[];
  getSemanticDiagnostics(): Diagnostic[];
  getDeclarationDiagnostics(): Diagnostic[];
  /** From 7.1. */
  getDeclarationEmit?(files: string[]): { outputFiles: Map<string, { text: string; sourceFileName: string }> };
}

type OpenProject = NativeProject & { program: Program };

type Open = (changes: { openProjects: string[] }) => { getProjects(): OpenProject[] };

/** 7.0 has `updateSnapshot`, and 7.1 `createSnapshot`. */
export type Api = ({ updateSnapshot: Open } | { createSnapshot: Open }) & {
  parseConfigFile(config: string): { fileNames: string[] };
  close(): void;
  /** Private, so any part of it may be missing. */
  client?: { channel?: { child?: ChildProcess } };
};

/** File-system callbacks. Returning `undefined` makes the compiler use the disk. */
export interface Callbacks {
  readFile?: (file: string) => string | undefined;
  fileExists?: (file: string) => true | undefined;
  directoryExists?: (folder: string) => true | undefined;
  realpath?: (file: string) => string | undefined;
}

export interface NativeModules {
  sync: { API: new (options: { cwd: string; fs: Record<string, unknown> }) => Api };
  fs: { serverFS?: { useOS: symbol } };
}

const OPERATIONS = [
  'readFile',
  'fileExists',
  'directoryExists',
  'realpath',
  'getAccessibleEntries',
  'stat',
  'writeFile',
  'removeFile',
];

/** Starts the compiler's process. */
export function startApi({ sync, fs }: NativeModules, callbacks: Callbacks): Api {
  // 7.1 needs the marker `useOS` for each operation, and each answer, that is left to the disk.
  const useDisk = fs.serverFS?.useOS;
  const operations = OPERATIONS.map((name): [string, unknown] => {
    const callback = callbacks[name as keyof Callbacks];
    return [name, callback ? (file: string) => callback(file) ?? useDisk : useDisk];
  });
  const api = new sync.API({ cwd: process.cwd(), fs: Object.fromEntries(operations) });

  // 7.0 stops its process with a signal that the process catches, and sometimes reports on our standard error.
  const child = api.client?.channel?.child;
  if (child) child.kill = child.kill.bind(child, 'SIGKILL');
  return api;
}

export function openProject(api: Api, config: string): OpenProject | undefined {
  const changes = { openProjects: [config] };
  const snapshot = 'createSnapshot' in api ? api.createSnapshot(changes) : api.updateSnapshot(changes);
  return snapshot.getProjects()[0];
}
