module.exports = {
  transform: { '\\.[jt]sx?$': 'destructure.macro/jest' },
};
