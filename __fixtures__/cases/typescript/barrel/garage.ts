export interface Spec { wheels: number }
export type Plate = string;
export declare const injected: number;
export class Car {}
export enum Fuel { Petrol }
