declare const h: (tag: string) => string;
export type BadgeProps = { count: number };
export const Badge = <T,>({ count }: BadgeProps & T) => (count > 9 ? <b>it's many</b> : `(${count})`);
