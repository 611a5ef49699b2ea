const { spawn } = require('node:child_process');
const { once } = require('node:events');
const readline = require('node:readline');
const { Editor, changeBetween } = require('./editor');

const SEVERITIES = { error: 1, warning: 2, suggestion: 4 };
const PREFERENCES = {
  includeCompletionsForModuleExports: true,
  includeCompletionsWithInsertText: true,
  allowIncompleteCompletions: true,
  allowTextChangesInNewFiles: true,
  includeInlayVariableTypeHints: true,
  providePrefixAndSuffixTextForRename: true,
};

const positionOf = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });
const locationOf = ({ line, character }) => ({ line: line + 1, offset: character + 1 });
const rangeOf = ({ start, end }) => ({ start: positionOf(start), end: positionOf(end) });
const argumentsOf = ({ start, end }) => ({
  startLine: start.line + 1,
  startOffset: start.character + 1,
  endLine: end.line + 1,
  endOffset: end.character + 1,
});

/** Drives a real tsserver, with the preferences that VS Code gives it. */
class TsServer extends Editor {
  waiting = new Map();
  events = [];

  async start() {
    // Without the second flag, a check that the server starts on a timer can cancel one that a test asked for.
    const flags = [
      '--disableAutomaticTypingAcquisition',
      '--noGetErrOnBackgroundUpdate',
      '--pluginProbeLocations',
      this.dir,
    ];
    this.process = spawn(process.execPath, [this.pathOf('node_modules/typescript/lib/tsserver.js'), ...flags]);
    readline.createInterface({ input: this.process.stdout }).on('line', (line) => {
      const message = line.startsWith('{') ? JSON.parse(line) : {};
      // `geterr` has no response, and ends with this event.
      if (message.event === 'requestCompleted') this.waiting.get(message.body.request_seq)({ success: true });
      else if (message.event) this.events.push(message);
      else this.waiting.get(message.request_seq)?.(message);
    });
    await this.request('configure', { preferences: PREFERENCES });
    return this;
  }

  async close() {
    const exit = once(this.process, 'exit');
    this.process.kill();
    await exit;
  }

  async request(command, args) {
    const seq = this.waiting.size + 1;
    this.process.stdin.write(`${JSON.stringify({ seq, type: 'request', command, arguments: args })}\n`);
    const { success, message, body } = await new Promise((resolve) => this.waiting.set(seq, resolve));
    if (!success && message !== 'No content available.') throw new Error(message);
    return body;
  }

  at(command, name, position, args) {
    return this.request(command, { file: this.pathOf(name), ...locationOf(position), ...args });
  }

  spanOf = (span) => ({ name: this.nameOf(span.file), range: rangeOf(span) });

  editsOf = (changes) =>
    changes.flatMap(({ fileName: file, textChanges }) =>
      textChanges.map((change) => ({ ...this.spanOf({ file, ...change }), newText: change.newText })),
    );

  show(name, text, before) {
    const file = this.pathOf(name);
    if (!before) return this.request('updateOpen', { openFiles: [{ file, fileContent: text }] });
    const { range, newText } = changeBetween(before, text);
    const textChanges = [{ start: locationOf(range.start), end: locationOf(range.end), newText }];
    return this.request('updateOpen', { changedFiles: [{ fileName: file, textChanges }] });
  }

  async diagnostics(name) {
    const kinds = ['semantic', 'suggestion'].map((kind) =>
      this.request(`${kind}DiagnosticsSync`, { file: this.pathOf(name) }),
    );
    return (await Promise.all(kinds)).flat().map((each) => ({
      range: rangeOf(each),
      code: each.code,
      message: each.text,
      severity: SEVERITIES[each.category],
    }));
  }

  /** The places that the first error of a file points to. */
  async relatedIn(name) {
    const [{ relatedInformation }] = await this.request('semanticDiagnosticsSync', { file: this.pathOf(name) });
    return relatedInformation.map(({ span }) => this.label(this.spanOf(span)));
  }

  async hover(name, position) {
    return (await this.at('quickinfo', name, position))?.displayString;
  }

  async definitions(name, position) {
    return (await this.at('definitionAndBoundSpan', name, position)).definitions.map(this.spanOf);
  }

  async typeDefinitions(name, position) {
    return (await this.at('typeDefinition', name, position)).map(this.spanOf);
  }

  async implementations(name, position) {
    return (await this.at('implementation', name, position)).map(this.spanOf);
  }

  async signature(name, position) {
    const [item] = (await this.at('signatureHelp', name, position)).items;
    const parameters = item.parameters.flatMap(({ displayParts }) => displayParts);
    return [...item.prefixDisplayParts, ...parameters, ...item.suffixDisplayParts].map(({ text }) => text).join('');
  }

  /** The callee of each `incoming` or `outgoing` call. */
  async calls(direction, name, position) {
    const { file, selectionSpan } = await this.at('prepareCallHierarchy', name, position);
    const command = `provideCallHierarchy${direction === 'incoming' ? 'Incoming' : 'Outgoing'}Calls`;
    const calls = await this.request(command, { file, ...selectionSpan.start });
    return calls.flatMap(({ from = { file }, fromSpans }) =>
      fromSpans.map((span) => this.spanOf({ file: from.file, ...span })),
    );
  }

  async references(name, position) {
    return (await this.at('references', name, position)).refs.map(this.spanOf);
  }

  async highlights(name, position) {
    const found = await this.at('documentHighlights', name, position, { filesToSearch: [this.pathOf(name)] });
    return found.flatMap(({ file, highlightSpans }) => highlightSpans.map((span) => this.spanOf({ file, ...span })));
  }

  async completions(name, position) {
    const { entries = [] } = (await this.at('completionInfo', name, position)) ?? {};
    return entries.map(({ name: label, source, data, sourceDisplay }) => ({
      name: label,
      from: sourceDisplay?.[0].text,
      edits: async () => {
        const [details] = await this.at('completionEntryDetails', name, position, {
          entryNames: [{ name: label, source, data }],
        });
        return this.editsOf(details.codeActions.flatMap(({ changes }) => changes));
      },
    }));
  }

  async rename(name, position, newName, splitsShorthand = true) {
    await this.request('configure', { preferences: { providePrefixAndSuffixTextForRename: splitsShorthand } });
    const { info, locs } = await this.at('rename', name, position);
    if (!info.canRename) throw new Error(info.localizedErrorMessage);
    return locs.flatMap(({ file, locs: spans }) =>
      spans.map(({ prefixText = '', suffixText = '', ...span }) => ({
        ...this.spanOf({ file, ...span }),
        newText: prefixText + newName + suffixText,
      })),
    );
  }

  async fixes(name, { range, code }) {
    const fixes = await this.request('getCodeFixes', {
      file: this.pathOf(name),
      ...argumentsOf(range),
      errorCodes: [code],
    });
    return fixes.map(({ description, changes }) => ({ title: description, edits: this.editsOf(changes) }));
  }

  async fixAll(name, fixId) {
    const scope = { type: 'file', args: { file: this.pathOf(name) } };
    return this.editsOf((await this.request('getCombinedCodeFix', { scope, fixId })).changes);
  }

  /** Those on offer for a selected text. */
  async refactorings(name, text) {
    const range = { start: await this.positionOf(name, text), end: await this.positionOf(name, `${text}»`) };
    const place = { file: this.pathOf(name), ...argumentsOf(range) };
    return (await this.request('getApplicableRefactors', place)).flatMap(({ name: refactor, actions }) =>
      actions.map(({ name: action, description }) => ({
        title: description,
        run: async () => {
          const { edits, renameLocation } = await this.request('getEditsForRefactor', { ...place, refactor, action });
          return {
            changed: await this.apply(this.editsOf(edits)),
            renameAt: renameLocation && positionOf(renameLocation),
          };
        },
      })),
    );
  }

  async move(from, to) {
    return this.editsOf(
      await this.request('getEditsForFileRename', { oldFilePath: this.pathOf(from), newFilePath: this.pathOf(to) }),
    );
  }

  async colours(name) {
    const whole = { file: this.pathOf(name), start: 0, length: this.textOf(name).length, format: '2020' };
    const { spans } = await this.request('encodedSemanticClassifications-full', whole);
    return spans.flatMap((start, index) => (index % 3 === 0 ? { start, style: spans[index + 2] } : []));
  }

  async hints(name) {
    const hints = await this.request('provideInlayHints', {
      file: this.pathOf(name),
      start: 0,
      length: this.textOf(name).length,
    });
    return hints.map(({ text, position }) => ({ text, position: positionOf(position) }));
  }

  async format(name) {
    const { line, character } = this.documentOf(name).positionAt(Infinity);
    const changes = await this.at(
      'format',
      name,
      { line: 0, character: 0 },
      { endLine: line + 1, endOffset: character + 1 },
    );
    return this.editsOf([{ fileName: this.pathOf(name), textChanges: changes }]);
  }

  async organizeImports(name) {
    return this.editsOf(
      await this.request('organizeImports', { scope: { type: 'file', args: { file: this.pathOf(name) } } }),
    );
  }
}

module.exports = { TsServer };
