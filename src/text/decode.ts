const SAMPLE_BYTES = 512;

/** Windows-1252 where it differs from Latin-1. Some Node 20 releases decode the one as the other. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** Without a byte-order mark, UTF-16 shows as a zero in every other byte of mostly Latin text. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = (parity: number) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > sample.length / 4) return 'utf-16le';
  return zeros(0) > sample.length / 4 ? 'utf-16be' : undefined;
}

/**
 * Reads a text file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252.
 * The mark is dropped; line ends are left as they are.
 */
export function decodeText(bytes: Uint8Array): string {
  try {
    const order = utf16Order(bytes);
    return new TextDecoder(order ?? 'utf-8', { fatal: !order }).decode(bytes);
  } catch {
    return decodeMixed(bytes);
  }
}

/** A UTF-8 file that was edited in a legacy editor holds both encodings, so each run of high bytes is tried alone. */
function decodeMixed(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString('latin1')
    .replace(/[\x80-\xff]+/g, (run) => {
      const asUtf8 = Buffer.from(run, 'latin1').toString('utf8');
      if (!asUtf8.includes('\ufffd')) return asUtf8;
      return run.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
    })
    .replace(/^\ufeff/, '');
}
