import type { Plate } from './garage.js';
import { Car, Fuel } from "./garage.js";
import type { Spec } from "./garage.js";
const car: Car = new Car();
const spec: Spec = {
  wheels: car.wheels
};
const plate: Plate = 'EV';
console.log(spec.wheels, Fuel.Electric, plate);