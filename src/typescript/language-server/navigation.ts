// Definitions, references and renaming.
import { ResponseError } from 'vscode-jsonrpc/node';
import type * as lsp from 'vscode-languageserver-protocol';
import { MAX_DEFINITION_HOPS, nameAt, redirectDefinition } from '../editing/mapping';
import { listEntryAt } from '../editing/name-flow';
import { idOf, OccurrenceSearch, type Hit, type Occurrence, type Search } from '../editing/occurrences';
import { rename, renameEdits } from '../editing/rename';
import { changesFiles, editsByFile } from './actions';
import type { Context } from './context';
import { fileOf, normalise } from './workspace';

type Definition = lsp.Location | lsp.LocationLink;
type Find = (place: lsp.TextDocumentPositionParams) => Promise<Hit[]>;

const REQUEST_FAILED = -32803;
const WRITE = 3;
/** A stand-in new name. The server's edits then show the prefix and suffix that it would put around any name. */
const MARKER = 'Ωrenamed';

export async function definition(context: Context, params: lsp.DefinitionParams): Promise<Definition[] | null> {
  async function definitionsAt(place: lsp.TextDocumentPositionParams, hops: number): Promise<Definition[]> {
    const all: Definition[] = [];
    for (const found of [(await context.send<Definition | Definition[] | null>(place)) ?? []].flat()) {
      const isLink = 'targetUri' in found;
      const file = fileOf(isLink ? found.targetUri : found.uri);
      const virtual = hops > 0 ? context.virtualFiles.of(file) : undefined;
      const key =
        virtual &&
        redirectDefinition(
          virtual,
          context.textsOf(file).server.offset((isLink ? found.targetSelectionRange : found.range).start),
        );
      const further = key === undefined ? [] : await definitionsAt(context.positionParams(file, key), hops - 1);
      const origin = isLink && { originSelectionRange: found.originSelectionRange };
      all.push(...(further.length > 0 ? further.map((each) => ({ ...each, ...origin })) : [found]));
    }
    return all;
  }
  const position = context.toServer(context.file, params.position);
  return position
    ? context.toUser(await definitionsAt({ ...params, position }, MAX_DEFINITION_HOPS), context.file)
    : null;
}

export async function references(context: Context, params: lsp.ReferenceParams): Promise<lsp.Location[]> {
  const { workspace } = context.session;
  const declarations = new Set<Hit | undefined>();
  const find: Find = async (place) => {
    const ask = async (includeDeclaration: boolean): Promise<Hit[]> => {
      const locations = await context.send<lsp.Location[] | null>({ ...place, context: { includeDeclaration } });
      return locations?.map(({ uri, range }) => hitAt(context, fileOf(uri), range)) ?? [];
    };
    // The search needs the declarations, even if the editor didn't ask for them.
    const all = await ask(true);
    const uses = params.context.includeDeclaration ? all : await ask(false);
    const places = new Set(uses.map(idOf));
    for (const found of all) if (!places.has(idOf(found))) declarations.add(found);
    return all;
  };
  const occurrences = await run(context, referencesFrom(context, params.position, [...workspace.files]), find);
  return occurrences
    .filter(({ hit }) => !declarations.has(hit))
    .map((each) => ({ uri: workspace.uriOf(each.file), range: context.textsOf(each.file).user.range(each) }));
}

export async function highlights(
  context: Context,
  params: lsp.DocumentHighlightParams,
): Promise<lsp.DocumentHighlight[] | null> {
  const { file } = context;
  const { virtual, user } = context.textsOf(file);
  if (!virtual) return context.send(params);
  const kinds = new Map<Hit | undefined, lsp.DocumentHighlightKind | undefined>();
  const occurrences = await run(context, referencesFrom(context, params.position, [file]), async (place) => {
    const answer =
      fileOf(place.textDocument.uri) === file ? await context.send<lsp.DocumentHighlight[] | null>(place) : null;
    return (answer ?? []).map(({ range, kind }) => {
      const found = hitAt(context, file, range);
      kinds.set(found, kind);
      return found;
    });
  });
  return occurrences
    .filter(({ kind }) => kind !== 'star')
    .map((each) => ({ range: user.range(each), kind: kinds.get(each.hit) ?? WRITE }));
}

export async function prepareRename(context: Context, params: lsp.PrepareRenameParams): Promise<unknown> {
  const { file } = context;
  const { virtual, user } = context.textsOf(file);
  const word = nameAt(context.virtualFiles, file, offsetOf(context, params.position));
  if (virtual && listEntryAt(virtual, word.start)) return { range: user.range(word), placeholder: word.text };
  const position = context.toServer(file, params.position);
  return position ? context.toUser(await context.send({ ...params, position }), file) : null;
}

export async function renameSymbol(context: Context, params: lsp.RenameParams): Promise<lsp.WorkspaceEdit | null> {
  const { file, virtualFiles } = context;
  const { workspace } = context.session;
  const { newName, position } = params;
  const find: Find = async (place) => {
    const edit = await context.send<lsp.WorkspaceEdit | null>({ ...place, newName: MARKER });
    if (changesFiles(edit)) throw new ResponseError(REQUEST_FAILED, 'To rename a file, move it in the editor.');
    return [...editsByFile(edit)].flatMap(([edited, edits]) =>
      edits.map(({ range, newText }) => {
        const [prefix, suffix] = newText.split(MARKER).map((part) => (part === '' ? undefined : part));
        return { ...hitAt(context, edited, range), prefix, suffix };
      }),
    );
  };
  const renaming = { file, offset: offsetOf(context, position), newName, splitsShorthand: true };
  const result = await run(context, rename(virtualFiles, [...workspace.files], renaming), find);
  if (typeof result === 'string') throw new ResponseError(REQUEST_FAILED, result);
  return result.length > 0 ? context.workspaceEditOf(renameEdits(result, newName)) : null;
}

const offsetOf = (context: Context, position: lsp.Position): number =>
  context.textsOf(context.file).user.offset(position);

const referencesFrom = (context: Context, position: lsp.Position, files: string[]): Search<Occurrence[]> =>
  new OccurrenceSearch(context.virtualFiles, files, 'references').from(context.file, offsetOf(context, position));

function hitAt(context: Context, file: string, range: lsp.Range): Hit {
  const { start, end } = context.textsOf(file).server.span(range);
  return { file, offset: start, length: end - start };
}

async function run<Result>(context: Context, search: Search<Result>, find: Find): Promise<Result> {
  let step = search.next();
  while (!step.done) {
    const query = step.value;
    if ('source' in query) {
      const { file, source, key } = query;
      const places = await context.session.projects.queryTypes(file, (types) => types.declarationsOf(source, key));
      step = search.next(places?.map((place) => ({ ...place, file: normalise(place.file) })) ?? []);
    } else step = search.next(await find(context.positionParams(query.file, query.offset)));
  }
  return step.value;
}
