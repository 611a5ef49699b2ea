// What has to be taken out of a file's text before it is read.
import { blank } from './masks';

export const withoutByteOrderMark = (text: string): string => text.replace(/^\uFEFF/, '');

export const JSON_STRING = /"(?:[^"\\\n]|\\.)*"/;

/** Replaces the comments in JSON with spaces, so every position holds. The JSON needn't be valid. */
export const withoutJsonComments = (json: string): string => blankOutsideStrings(json, /\/\/.*|\/\*[^]*?\*\//);

/** The same for trailing commas, in JSON that has no comments. */
export const withoutTrailingCommas = (json: string): string => blankOutsideStrings(json, /,(?=\s*[}\]])/);

function blankOutsideStrings(json: string, unwanted: RegExp): string {
  const pattern = new RegExp(`${JSON_STRING.source}|${unwanted.source}`, 'g');
  return json.replace(pattern, (match) => (match.startsWith('"') ? match : blank(match)));
}
