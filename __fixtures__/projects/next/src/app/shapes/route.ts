import { keysOf, use } from 'destructure.macro';

use('next/server', 'NextResponse');

export const GET = () => NextResponse.json(keysOf('@/lib/kit'));
