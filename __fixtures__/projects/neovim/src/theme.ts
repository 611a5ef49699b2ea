export const theme = { gap: 8, tint: 'teal' };
