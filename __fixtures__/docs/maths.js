export const clamp = (n, low, high) => Math.min(Math.max(n, low), high);
export const lerp = (from, to, t) => from + (to - from) * t;
