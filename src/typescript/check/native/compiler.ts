// TypeScript 7, which runs in a process of its own and asks this one for files.
import path from 'node:path';
import { lazy } from '../../../compiler/collections';
import { UsageError } from '../../../compiler/diagnostics/diagnostic';
import { JSON_STRING, withoutJsonComments } from '../../../compiler/syntax/text';
import { nativeTypes } from '../../star-types/versions';
import {
  besideSource,
  isDeclaration,
  type Compilation,
  type Compiler,
  type Declarations,
  type Overrides,
  type Stage,
} from '../compiler';
import type { Overlay } from '../overlay';
import type { Project } from '../projects';
import type { Note, Report } from '../report';
import {
  ERROR_CATEGORY,
  openProject,
  startApi,
  type Api,
  type Callbacks,
  type Diagnostic,
  type NativeModules,
  type Program,
} from './api';
import { emitFromCopies } from './copies';

export class NativeCompiler implements Compiler {
  constructor(
    private readonly modules: NativeModules,
    private readonly tsc: string,
    private readonly overlay: Overlay,
  ) {}

  rootFilesOf(config: string): string[] {
    const api = this.start({});
    try {
      return api.parseConfigFile(config).fileNames;
    } finally {
      api.close();
    }
  }

  compile(project: Project, overrides: Overrides): Compilation {
    const { overlay } = this;
    const configs = this.overriddenConfigs(project, overrides);
    const visited = new Set<string>();
    const callbacks: Callbacks = {
      readFile(file) {
        visited.add(file);
        return configs.get(path.resolve(file))?.text ?? overlay.read(file);
      },
    };
    // Each callback is a round trip, so these are given only if they are needed.
    if (!overlay.isTransparent || overrides.declaration) {
      callbacks.fileExists = (file) => overlay.hasFile(file) || undefined;
      callbacks.directoryExists = (folder) => overlay.hasFolder(folder) || undefined;
      callbacks.realpath = (file) => {
        visited.add(file);
        return overlay.hasFile(file) ? overlay.realPathOf(file) : undefined;
      };
    }

    const api = this.start(callbacks);
    const open = openProject(api, project.config);
    if (!open) {
      api.close();
      throw new UsageError(`${project.config} can't be read.`);
    }

    const program: Program = open.program;
    const files = program.getSourceFileNames();
    const { declaration, composite } = program.getCompilerOptions();
    const stages: Record<Stage, () => Diagnostic[]> = {
      config: () => program.getConfigFileParsingDiagnostics(),
      syntax: () => program.getSyntacticDiagnostics(),
      options: () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
      types: () => program.getSemanticDiagnostics(),
      declarations: () => program.getDeclarationDiagnostics(),
    };
    return {
      files,
      checksDeclarations: Boolean(declaration || composite),
      reports: (stage) => stages[stage]().map((diagnostic) => reportOf(diagnostic, configs)),
      typesOf: (file) => nativeTypes(open, file),
      emit: () => emit(program, files) ?? emitFromCopies(this.tsc, project, visited, overlay),
      close: lazy(() => {
        api.close();
      }),
    };
  }

  private start(callbacks: Callbacks): Api {
    try {
      return startApi(this.modules, callbacks);
    } catch (error) {
      throw new UsageError(`TypeScript failed to start: ${(error as Error).message.replace(/\n.*/s, '')}`);
    }
  }

  private overriddenConfigs(project: Project, overrides: Overrides): Map<string, Overridden> {
    // By default the API reads a referenced project's sources, as an editor does. tsc reads its declarations.
    const own = { ...overrides, disableSourceOfProjectReferenceRedirect: true };
    const projects = new Set([project]);
    for (const { references } of projects) for (const reference of references) projects.add(reference);
    const configs = new Map<string, Overridden>();
    for (const { config, settings } of projects) {
      // A referenced config may extend this one, and must not inherit its `noEmit`.
      const options = config === project.config ? own : { noEmit: Boolean(settings.compilerOptions?.noEmit) };
      configs.set(config, withOptions(this.overlay.textOf(config) ?? '', options));
    }
    return configs;
  }
}

/** `undefined` under 7.0, whose API can't emit. */
function emit(program: Program, files: string[]): Declarations | undefined {
  const sources = files.filter((file) => !isDeclaration(file) && !file.endsWith('.json'));
  const emitted = program.getDeclarationEmit?.(sources);
  if (!emitted) return undefined;
  const declarations: Declarations = new Map();
  for (const [output, { sourceFileName, text }] of emitted.outputFiles)
    declarations.set(besideSource(sourceFileName, output), text);
  return declarations;
}

/** An offset in a config is mapped to the user's text. A diagnostic in the added options loses its location. */
function reportOf(diagnostic: Diagnostic, configs: ReadonlyMap<string, Overridden>): Report {
  function noteOf(each: Diagnostic): Note {
    const { fileName: file, pos } = each;
    const config = file === undefined ? undefined : configs.get(path.resolve(file));
    const start = config ? config.toOriginal(pos) : pos;
    const end = config ? config.toOriginal(each.end) : each.end;
    const message = messageOf(each, '\n  ');
    if (start === undefined) return { file: undefined, start: 0, end: 0, message };
    return { file, start, end: end ?? start, message };
  }
  const { code, category, relatedInformation = [] } = diagnostic;
  return {
    ...noteOf(diagnostic),
    code,
    isWarning: category !== ERROR_CATEGORY,
    related: relatedInformation.map(noteOf),
  };
}

const messageOf = ({ text, messageChain = [] }: Diagnostic, indent: string): string =>
  text + messageChain.map((next) => indent + messageOf(next, `${indent}  `)).join('');

interface Overridden {
  text: string;
  /** `undefined` for an offset in the inserted text. */
  toOriginal(offset: number): number | undefined;
}

const TOKEN = new RegExp(`${JSON_STRING.source}|\\S`, 'g');

/**
 * The API takes options only from a config, so they are inserted last in `compilerOptions`, where they win. The text is
 * scanned and not parsed, since the compiler has to see a broken config in order to report it.
 *   {"compilerOptions":{"a":1}}   -> {"compilerOptions":{"a":1,"noEmit":true}}
 *   {"files":[]}                  -> {"files":[],"compilerOptions":{"noEmit":true}}
 */
function withOptions(text: string, options: Record<string, boolean>): Overridden {
  const [at, added] = insertion(text, JSON.stringify(options).slice(1, -1));
  return {
    text: text.slice(0, at) + added + text.slice(at),
    toOriginal(offset) {
      if (offset <= at) return offset;
      return offset < at + added.length ? undefined : offset - added.length;
    },
  };
}

function insertion(text: string, members: string): [at: number, added: string] {
  const tokens = [...withoutJsonComments(text).matchAll(TOKEN)];
  const section = `"compilerOptions":{${members}}`;
  if (tokens.length === 0) return [0, ` {${section}}`];

  let depth = 0;
  let isInSection = false;
  for (const [index, { 0: token, index: at }] of tokens.entries()) {
    if (token === '{') depth += 1;
    if (token === '{' && depth === 2) isInSection = tokens[index - 2]?.[0] === '"compilerOptions"';
    if (token !== '}') continue;
    depth -= 1;
    const comma = /^[{,]$/.test(tokens[index - 1]?.[0] ?? '') ? ' ' : ',';
    if (depth === 1 && isInSection) return [at, comma + members];
    if (depth === 0) return [at, comma + section];
  }
  return [0, ''];
}
