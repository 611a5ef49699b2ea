const light = {
  ink: 'black',
  gap: 4
};
const dark = {
  ink: 'white'
};
const {
  ink,
  gap
} = light;
function night() {
  const {
    ink
  } = dark;
  return `${ink} ${gap}`;
}
console.log(ink, night());