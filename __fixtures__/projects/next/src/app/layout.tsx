import { useAll } from 'destructure.macro';

export default function RootLayout(props: LayoutProps<'/'>) {
  useAll(props);
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  );
}
