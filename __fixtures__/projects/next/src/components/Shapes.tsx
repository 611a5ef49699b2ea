import { use } from 'destructure.macro';

use('@/lib/report', 'report');

export function Shapes() {
  return <p id="client">{report}</p>;
}
