import { use, useAll } from 'destructure.macro'
import { useState } from 'react'

use('./report.ts', 'report')
useAll('./Counter.tsx')

export default function App() {
  const [count, setCount] = useState(0)
  return (
    <main>
      <p id="report">{report}</p>
      <Counter label="Clicks" count={count} onClick={() => setCount(count + 1)} />
    </main>
  )
}
