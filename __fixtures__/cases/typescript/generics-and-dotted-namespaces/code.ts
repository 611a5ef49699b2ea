import { exportAll, useAll } from 'destructure.macro';

useAll('./shapes.js');
exportAll('./shapes.js');

export namespace Units.Metric {
  export const name = 'cm';
}

const same = <Shape>(shape: Shape): Shape => shape;

console.log(same(sides), Units.Metric.name);
