module.exports = {
  transform: { '\\.tsx?$': ['destructure.macro/jest', { transformer: 'ts-jest' }] },
};
