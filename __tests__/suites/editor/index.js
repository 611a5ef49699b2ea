const { macros, writeStore } = require('../../support/editor/store');
const { testCompletion } = require('./completion');
const { testDiagnostics } = require('./diagnostics');
const { testEdits } = require('./edits');
const { testBesideEjected } = require('./ejected');
const { testFixes } = require('./fixes');
const { testNavigation } = require('./navigation');
const { testProjects } = require('./projects');
const { testRename } = require('./rename');

/**
 * What an editor must do through any server. `Driver` speaks to one, and `typescript` is the folder of one.
 * Returns the session that these tests share, for the tests of one server alone.
 */
function testEditor(Driver, typescript) {
  const editor = new Driver(writeStore(typescript));
  beforeAll(() => editor.start(), 300_000);
  afterEach(() => editor.reset());
  afterAll(() => editor.close());

  const draft = (...lines) => editor.type('draft.ts', [macros('use', 'useAll'), ...lines].join('\n'));
  const session = { editor, draft, Driver, typescript };

  describe('beside the same project ejected', () => testBesideEjected(session));
  describe('diagnostics', () => testDiagnostics(session));
  describe('fixes', () => testFixes(session));
  describe('navigation', () => testNavigation(session));
  describe('completion', () => testCompletion(session));
  describe('rename', () => testRename(session));
  describe('edits', () => testEdits(session));
  testProjects(session);
  return session;
}

module.exports = { testEditor };
