import { keysOf, use, useAll } from 'destructure.macro';

useAll('react');
useAll('@/components');
use('@/lib/report', 'report');

export default function Home() {
  return (
    <Suspense>
      <p id="report">{report}</p>
      <p id="server">{keysOf('@/components').join()}</p>
      <Counter step={2} />
      <Shapes />
    </Suspense>
  );
}
