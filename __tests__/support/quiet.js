// Tests read warnings from Babel's metadata, and spy on this where the printing matters.
console.warn = () => {};
