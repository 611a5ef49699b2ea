const { testEditor } = require('./support/editor-cases');

testEditor(() => undefined);
