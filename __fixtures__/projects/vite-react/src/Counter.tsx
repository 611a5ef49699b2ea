import { useAll } from 'destructure.macro'

export function Counter(props: { label: string; count: number; onClick: () => void }) {
  useAll(props)
  return <button onClick={onClick}>{`${label}: ${count.toFixed()}`}</button>
}
