import { use, useAll } from 'destructure.macro';

useAll('react');
use('@/lib/actions', 'add');

function useCount() {
  const [count, setCount] = useState(0);
  return { count, setCount };
}

export function Counter(props: { step: number }) {
  use(props, 'step');
  useAll(useCount());
  return (
    <button id="count" onClick={async () => setCount(await add(count, step))}>
      Count {count}
    </button>
  );
}
