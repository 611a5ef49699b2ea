export const forwarded = 'other';
