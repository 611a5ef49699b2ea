export const row = (left, right, width) => left + right.padStart(width - left.length);
export const rule = (width) => '-'.repeat(width);
export const shout = (text) => text.toUpperCase();
