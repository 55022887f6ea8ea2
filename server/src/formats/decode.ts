import { InputError } from '../engine/base/errors';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1';

function encodingOf(bytes: Uint8Array): Encoding {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 still shows: every format begins with ASCII, whose other byte is 0.
  if (bytes.length >= 4 && bytes.length % 2 === 0) {
    if (first !== 0 && second === 0 && bytes[3] === 0) return 'utf-16le';
    if (first === 0 && second !== 0 && bytes[2] === 0) return 'utf-16be';
  }
  return 'utf-8';
}

/** Binary AIGER travels as a text of one character for each byte. Its first line tells it from all real text. */
export function isByteText(start: string): boolean {
  return /^aig( \d+){5}/.test(start);
}

const PIECE = 4096;

/** `TextDecoder` cannot do this: its Latin-1 is Windows-1252. */
function byteText(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE) text += String.fromCharCode(...bytes.subarray(at, at + PIECE));
  return text;
}

/** A file's text, in whichever encoding people saved it, without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  if (isByteText(byteText(bytes.subarray(0, 100)))) return byteText(bytes);
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes);
  } catch {
    text = new TextDecoder('latin1').decode(bytes);
  }
  if (isByteText(text.replace(/^ï»¿/, '')))
    throw new InputError('This binary AIGER file was saved as text, which damages it. Copy it again, byte for byte.');
  if (/^MATLAB [\d.]+ MAT-file/.test(text))
    throw new InputError("This is MATLAB's own binary format. Save the matrix as text, with writematrix.");
  if (text.includes('\0')) throw new InputError('This is a binary file, not text.');
  return text.replace(/^\uFEFF+/, '');
}
