// A process's time counts towards its parent's only if the parent waits for it, which TypeScript 7's API doesn't.
require('node:child_process').ChildProcess.prototype.unref = () => {};
