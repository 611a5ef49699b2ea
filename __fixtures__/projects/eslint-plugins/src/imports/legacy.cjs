module.exports = { legacy: 1 };
