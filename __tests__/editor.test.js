const { testPlugin } = require('./support/editor/plugin-cases');

testPlugin(() => undefined);
