import { use, useAll } from 'destructure.macro';

useAll('@/lib/report');

export const getServerSideProps = () => ({ props: { text: report } });

export default function Older(props: { text: string }) {
  use(props, 'text');
  return <p id="report">{text}</p>;
}
