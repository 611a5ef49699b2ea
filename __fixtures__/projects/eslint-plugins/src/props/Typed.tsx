import { useAll } from 'destructure.macro';

interface Props {
  title: string;
  spare: string;
}

export function Typed(props: Props) {
  useAll(props);
  return <p>{title}</p>;
}
