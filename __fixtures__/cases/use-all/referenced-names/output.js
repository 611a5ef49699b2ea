const spacing = {
  gap: 8,
  inset: 2,
  get legacy() {
    throw new Error('nothing refers to this');
  }
};
const colours = {
  ink: 'navy',
  paper: 'white'
};
const {
  gap,
  inset
} = spacing;
const {
  ink
} = colours;
console.log(gap + inset, JSON.stringify({
  ink
}));