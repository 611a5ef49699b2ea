export const MOST_BYTES = 64 * 1024 * 1024;
export const MOST_MODULES = 50_000;
export const MOST_DEPTH = 5000;
