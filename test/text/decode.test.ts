import { expect, test } from 'vitest';
import { decodeText } from '../../src/text/decode.js';

const text = 'TITLE=Blåbær – 5 €\r\n';
const littleEndian = (content) => Buffer.from(content, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', littleEndian(text)],
  ['UTF-16LE with a byte-order mark', littleEndian(`\ufeff${text}`)],
  ['UTF-16BE', littleEndian(text).swap16()],
  ['UTF-16BE with a byte-order mark', littleEndian(`\ufeff${text}`).swap16()],
  ['Windows-1252', Buffer.from('TITLE=Bl\xe5b\xe6r \x96 5 \x80\r\n', 'latin1')],
  ['UTF-8 with a Windows-1252 edit', Buffer.concat([Buffer.from('\ufeffTITLE=Blåbær – 5 '), Buffer.of(0x80, 13, 10)])],
])('a file saved as %s reads the same', (_, bytes) => {
  expect(decodeText(bytes)).toBe(text);
});

test('an empty file is an empty text', () => {
  expect(decodeText(new Uint8Array())).toBe('');
});
