export const imported = 'import';
