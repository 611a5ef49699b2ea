const { writeTypedProject } = require('../../support/cli');
const { testDeclarations } = require('./declarations');
const { testDiagnostics } = require('./diagnostics');
const { testEjected } = require('./ejected');
const { testProjects } = require('./projects');
const { testWatch } = require('./watch');

/** What `destructure check` must do under every version of TypeScript. `typescript` is the folder of one. */
function testCheck(typescript) {
  const write = (files, options) => writeTypedProject(files, options, typescript);
  testDiagnostics(write);
  testDeclarations(write);
  testProjects(write);
  testEjected(write);
  testWatch(write);
}

module.exports = { testCheck };
