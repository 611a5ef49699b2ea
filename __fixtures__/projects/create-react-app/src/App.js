import { use, useAll } from 'destructure.macro';
import { report } from './report.js';

useAll('react', './shapes.js');

const theme = { Title: 'h1', label: 'Clicks' };

export default function App() {
  const [count, setCount] = useState(0);
  useAll(theme);
  use(window.location, 'protocol');

  return (
    <main>
      <Title id="shape">{`${circle} over ${protocol}`}</Title>
      <p id="report">{report}</p>
      <button onClick={() => setCount(count + 1)}>{`${label}: ${count}`}</button>
    </main>
  );
}
