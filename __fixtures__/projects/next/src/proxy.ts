import { keysOf, use } from 'destructure.macro';

use('next/server', 'NextResponse');

export const proxy = () => NextResponse.next({ headers: { 'x-sums': keysOf('@/lib/sums').join() } });
