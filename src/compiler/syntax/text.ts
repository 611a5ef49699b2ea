// Helpers for a file's text, before or without a parse.
import { blank } from './masks';

export const withoutByteOrderMark = (text: string): string => text.replace(/^\uFEFF/, '');

/** What a sticky pattern matches at an offset. */
export function matchAt(text: string, offset: number, pattern: RegExp): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

export const JSON_STRING = /"(?:[^"\\\n]|\\.)*"/;

/** Replaces the comments in JSON with spaces, so every position holds. The JSON needn't be valid. */
export const withoutJsonComments = (json: string): string => blankOutsideStrings(json, /\/\/.*|\/\*[^]*?\*\//);

/** The same for trailing commas, in JSON that has no comments. */
export const withoutTrailingCommas = (json: string): string => blankOutsideStrings(json, /,(?=\s*[}\]])/);

function blankOutsideStrings(json: string, unwanted: RegExp): string {
  const pattern = new RegExp(`${JSON_STRING.source}|${unwanted.source}`, 'g');
  return json.replace(pattern, (match) => (match.startsWith('"') ? match : blank(match)));
}
