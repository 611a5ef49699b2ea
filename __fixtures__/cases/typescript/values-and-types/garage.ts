export interface Spec { wheels: number }
export type Plate = string;
export class Car { wheels = 4 }
export enum Fuel { Petrol = 1, Electric }
