export { Car, Fuel } from "./garage.js";
export type { Spec, Plate, injected } from "./garage.js";