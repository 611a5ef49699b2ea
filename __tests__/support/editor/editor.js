const fs = require('node:fs');
const path = require('node:path');
const { TextDocument } = require('vscode-languageserver-textdocument');

/**
 * What a test can do in an editor, whichever server is behind it. A place is a file and a text in it, where » marks the
 * cursor unless that is at the start. A driver gives spans as `{ name, range }`, with the ranges of the LSP.
 */
class Editor {
  texts = new Map();

  constructor(dir) {
    this.dir = dir;
  }

  pathOf = (name) => path.join(this.dir, name);
  nameOf = (file) => path.relative(this.dir, file).replaceAll(path.sep, '/');
  saved = (name) => (fs.existsSync(this.pathOf(name)) ? fs.readFileSync(this.pathOf(name), 'utf8') : '');
  textOf = (name) => this.texts.get(name) ?? this.saved(name);
  documentOf = (name) => TextDocument.create('', '', 0, this.textOf(name));

  async type(name, text = this.textOf(name)) {
    const before = this.texts.has(name) ? this.documentOf(name) : undefined;
    this.texts.set(name, text);
    await this.show(name, text, before);
  }

  edit(name, from, to) {
    expect(this.textOf(name)).toContain(from);
    return this.type(name, this.textOf(name).replace(from, to));
  }

  async reset() {
    for (const [name, text] of this.texts) if (text !== this.saved(name)) await this.type(name, this.saved(name));
  }

  /** Opens the file, as an editor would have. `marked` may also be an offset. */
  async positionOf(name, marked) {
    if (!this.texts.has(name)) await this.type(name);
    if (typeof marked === 'number') return this.documentOf(name).positionAt(marked);
    const text = marked.replace('»', '');
    expect(this.textOf(name)).toContain(text);
    return this.documentOf(name).positionAt(this.textOf(name).indexOf(text) + Math.max(0, marked.indexOf('»')));
  }

  /** The file, the line and the text of a span. */
  label = ({ name, range }) => `${name}:${range.start.line + 1} ${this.documentOf(name).getText(range)}`;

  /** Gives the new text of each file that the edits are in. */
  async apply(edits) {
    const changed = {};
    for (const name of new Set(edits.map((edit) => edit.name))) {
      const own = edits.filter((edit) => edit.name === name);
      changed[name] = TextDocument.applyEdits(this.documentOf(name), own);
      await this.type(name, changed[name]);
    }
    return changed;
  }

  async reports(name) {
    await this.positionOf(name, 0);
    return (await this.diagnostics(name)).map((report) => ({
      ...report,
      text: this.documentOf(name).getText(report.range),
    }));
  }

  /** The text and code of each error and warning. */
  async errors(...names) {
    const all = [];
    for (const name of names) all.push(...(await this.reports(name)));
    return all.filter(({ severity }) => severity <= 2).map(({ text, code }) => `${text} ${code}`);
  }

  async hoverAt(name, marked) {
    return this.hover(name, await this.positionOf(name, marked));
  }

  async definitionsAt(name, marked) {
    return (await this.definitions(name, await this.positionOf(name, marked))).map(this.label);
  }

  async referencesAt(name, marked) {
    return (await this.references(name, await this.positionOf(name, marked))).map(this.label).sort();
  }

  async namesAt(name, marked) {
    return (await this.completions(name, await this.positionOf(name, marked))).map((entry) => entry.name);
  }

  /** Takes the completion that imports a name which is written out already. */
  async importAt(name, marked, wanted, from) {
    const entries = await this.completions(name, await this.positionOf(name, marked));
    const entry = entries.find((each) => each.name === wanted && each.from === from);
    expect(entry).toBeDefined();
    return this.apply(await entry.edits());
  }

  /** Throws the reason when it is refused. */
  async renameAt(name, marked, newName, ...settings) {
    return this.apply(await this.rename(name, await this.positionOf(name, marked), newName, ...settings));
  }

  /** Of the report whose span has the text. */
  async fixesFor(name, text) {
    const report = (await this.reports(name)).find((each) => each.text === text);
    expect(report).toBeDefined();
    return this.fixes(name, report);
  }

  async fix(name, text, title) {
    const fixes = await this.fixesFor(name, text);
    expect(fixes.map((fix) => fix.title)).toContainEqual(expect.stringMatching(title));
    return (await this.apply(fixes.find((fix) => title.test(fix.title)).edits))[name];
  }
}

/** An editor sends only what has changed. This sends it from the start of its line. */
function changeBetween(document, text) {
  const lines = document.getText().split(/(?<=\n)/);
  let start = 0;
  for (const line of lines) {
    if (!line.endsWith('\n') || !text.startsWith(line, start)) break;
    start += line.length;
  }
  return {
    range: { start: document.positionAt(start), end: document.positionAt(Infinity) },
    newText: text.slice(start),
  };
}

module.exports = { Editor, changeBetween };
