import { sides } from "./shapes.js";
export { Shape, sides } from "./shapes.js";
export namespace Units.Metric {
  export const name = 'cm';
}
const same = <Shape,>(shape: Shape): Shape => shape;
console.log(same(sides), Units.Metric.name);