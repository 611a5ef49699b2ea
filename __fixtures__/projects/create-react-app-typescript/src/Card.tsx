import { useAll } from 'destructure.macro';

interface CardProps {
  title: string;
  count: number;
}

export function Card(props: CardProps) {
  const { title, count } = useAll(props);
  return <h1>{`${title.toUpperCase()} ${count.toFixed(1)}`}</h1>;
}
