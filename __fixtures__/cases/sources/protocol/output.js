const units = {
  __all__: ['cm', 'inch'],
  __getattr__: name => `one ${name}`,
  __dir__: () => ['inch', 'cm'],
  cm: 'a centimetre'
};
const cm = units.cm;
const inch = units.__getattr__("inch");
console.log(cm, inch, Array.from(units.__dir__()).sort().join());