const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { fileURLToPath, pathToFileURL } = require('node:url');
const { createProtocolConnection } = require('vscode-languageserver-protocol/node');
const { Editor, changeBetween } = require('./editor');

const TOKENS = {
  tokenTypes:
    'class enum interface namespace typeParameter type parameter variable enumMember property function method'.split(
      ' ',
    ),
  tokenModifiers: 'declaration static async readonly defaultLibrary local'.split(' '),
};

const CAPABILITIES = {
  workspace: {
    configuration: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
    workspaceEdit: { documentChanges: true },
  },
  textDocument: {
    diagnostic: {},
    definition: { linkSupport: true },
    completion: { completionItem: { labelDetailsSupport: true } },
    semanticTokens: { ...TOKENS, formats: ['relative'], requests: { full: true } },
  },
};

/** Drives `destructure lsp` as the protocol's own client library does. Once ejected, it drives TypeScript's server. */
class LspClient extends Editor {
  version = 0;

  async start(capabilities = CAPABILITIES) {
    const proxy = this.pathOf('node_modules/destructure.macro/dist/cli/main.js');
    const args = fs.existsSync(proxy) ? [proxy, 'lsp'] : [this.pathOf('node_modules/typescript/bin/tsc'), '--lsp'];
    this.process = spawn(process.execPath, [...args, '--stdio'], { cwd: this.dir, stdio: ['pipe', 'pipe', 'inherit'] });
    this.connection = createProtocolConnection(this.process.stdout, this.process.stdin);
    const settings = { inlayHints: { variableTypes: { enabled: true } }, referencesCodeLens: { enabled: true } };
    this.connection.onRequest((method, params) =>
      method === 'workspace/configuration' ? params.items.map(() => settings) : null,
    );
    this.connection.listen();
    const rootUri = pathToFileURL(this.dir).href;
    await this.connection.sendRequest('initialize', { processId: process.pid, rootUri, capabilities });
    await this.connection.sendNotification('initialized', {});
    return this;
  }

  async close() {
    const exit = once(this.process, 'exit');
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    return (await exit)[0];
  }

  uriOf = (name) => pathToFileURL(this.pathOf(name)).href;
  spanOf = ({ uri, range }) => ({ name: this.nameOf(fileURLToPath(uri)), range });
  /** Of a location or a link. */
  targetOf = (to) => this.spanOf(to.targetUri ? { uri: to.targetUri, range: to.targetSelectionRange } : to);

  editsOf = (edit) =>
    [
      ...Object.entries(edit?.changes ?? {}),
      ...(edit?.documentChanges ?? []).map(({ textDocument, edits }) => [textDocument.uri, edits]),
    ].flatMap(([uri, edits]) => edits.map((each) => ({ ...each, ...this.spanOf({ uri, ...each }) })));

  ask(method, name, params) {
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.uriOf(name) },
      ...params,
    });
  }

  show(name, text, before) {
    const { range, newText } = before ? changeBetween(before, text) : {};
    const textDocument = { uri: this.uriOf(name), version: (this.version += 1) };
    const languageId = name.endsWith('.json')
      ? 'json'
      : `${/tsx?$/.test(name) ? 'typescript' : 'javascript'}${name.endsWith('x') ? 'react' : ''}`;
    return before
      ? this.connection.sendNotification('textDocument/didChange', {
          textDocument,
          contentChanges: [{ range, text: newText }],
        })
      : this.connection.sendNotification('textDocument/didOpen', {
          textDocument: { ...textDocument, languageId, text },
        });
  }

  async diagnostics(name) {
    return (await this.ask('diagnostic', name)).items;
  }

  async hover(name, position) {
    return (await this.ask('hover', name, { position }))?.contents.value;
  }

  async definitions(name, position) {
    const links = (await this.ask('definition', name, { position })) ?? [];
    return links.map(this.targetOf);
  }

  async typeDefinitions(name, position) {
    return (await this.ask('typeDefinition', name, { position })).map(this.targetOf);
  }

  async implementations(name, position) {
    return (await this.ask('implementation', name, { position })).map(this.targetOf);
  }

  async signature(name, position) {
    return (await this.ask('signatureHelp', name, { position })).signatures[0].label;
  }

  /** The callee of each `incoming` or `outgoing` call. */
  async calls(direction, name, position) {
    const [item] = await this.ask('prepareCallHierarchy', name, { position });
    const calls = await this.connection.sendRequest(`callHierarchy/${direction}Calls`, { item });
    return calls.flatMap(({ from = item, fromRanges }) =>
      fromRanges.map((range) => this.spanOf({ uri: from.uri, range })),
    );
  }

  async references(name, position) {
    return (await this.ask('references', name, { position, context: { includeDeclaration: true } })).map(this.spanOf);
  }

  async highlights(name, position) {
    return (await this.ask('documentHighlight', name, { position })).map(({ range }) => ({ name, range }));
  }

  async completions(name, position) {
    const { items = [] } = (await this.ask('completion', name, { position })) ?? {};
    return items.map((item) => ({
      name: item.label,
      from: item.labelDetails?.description,
      edits: async () => {
        const { additionalTextEdits = [] } = await this.connection.sendRequest('completionItem/resolve', item);
        return additionalTextEdits.map((edit) => ({ ...edit, name }));
      },
    }));
  }

  async rename(name, position, newName) {
    if (!(await this.ask('prepareRename', name, { position }))) throw new Error('There is nothing to rename.');
    return this.editsOf(await this.ask('rename', name, { position, newName }));
  }

  async fixes(name, report) {
    const actions = await this.ask('codeAction', name, {
      range: report.range,
      context: { diagnostics: [report], only: ['quickfix'] },
    });
    return (actions ?? []).map(({ title, edit }) => ({ title, edits: this.editsOf(edit) }));
  }

  async move(from, to) {
    const files = [{ oldUri: this.uriOf(from), newUri: this.uriOf(to) }];
    return this.editsOf(await this.connection.sendRequest('workspace/willRenameFiles', { files }));
  }

  async colours(name) {
    const { data } = await this.ask('semanticTokens/full', name);
    let at = { line: 0, character: 0 };
    return data.flatMap((lines, index) => {
      if (index % 5 !== 0) return [];
      at = { line: at.line + lines, character: data[index + 1] + (lines === 0 ? at.character : 0) };
      return { start: this.documentOf(name).offsetAt(at), style: data.slice(index + 3, index + 5).join() };
    });
  }

  async hints(name) {
    const range = { start: { line: 0, character: 0 }, end: this.documentOf(name).positionAt(Infinity) };
    const hints = await this.ask('inlayHint', name, { range });
    return hints.map(({ label, position }) => ({
      text: label.map?.(({ value }) => value).join('') ?? label,
      position,
    }));
  }

  async format(name) {
    const edits = await this.ask('formatting', name, { options: { tabSize: 4, insertSpaces: true } });
    return edits.map((edit) => ({ ...edit, name }));
  }

  async organizeImports(name) {
    const start = { line: 0, character: 0 };
    const actions = await this.ask('codeAction', name, {
      range: { start, end: start },
      context: { diagnostics: [], only: ['source.organizeImports'] },
    });
    return actions.flatMap(({ edit }) => this.editsOf(edit));
  }
}

module.exports = { CAPABILITIES, LspClient };
