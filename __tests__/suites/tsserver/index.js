const { TsServer } = require('../../support/editor/tsserver');
const { testEditor } = require('../editor');
const { testFixes } = require('./fixes');
const { testOtherProjects } = require('./projects');
const { testRefactorings } = require('./refactorings');
const { testRequests } = require('./requests');

/** What the plugin must do under TypeScript 5 and 6, which have fixes and refactorings that 7 lacks. */
function testPlugin(typescript) {
  const session = testEditor(TsServer, typescript);
  testFixes(session);
  testRefactorings(session);
  testRequests(session);
  describe('in another project', () => testOtherProjects(session));
}

module.exports = { testPlugin };
