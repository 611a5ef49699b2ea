export const parse = 'tsv', tab = '\t';
