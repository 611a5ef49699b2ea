import { useAll } from 'destructure.macro';
import type { Plate } from './garage.js';
import * as garage from './garage.js';

useAll(garage);
const car: Car = new Car();
const spec: Spec = { wheels: car.wheels };
const plate: Plate = 'EV';
console.log(spec.wheels, Fuel.Electric, plate);
