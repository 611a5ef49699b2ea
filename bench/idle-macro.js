module.exports = require('babel-plugin-macros').createMacro(() => {});
