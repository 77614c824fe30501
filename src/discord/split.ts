import { safeCut } from '../text/markup.js';

const FENCE = '```';
const CLOSING = `\n${FENCE}`;
const FENCES = /(?<!\\)```([\w+#.-]{1,20}(?=\n))?/g;

/** The line that would reopen the code block in which this text ends, if it ends in one. */
function openFence(text: string): string | undefined {
  let open: string | undefined;
  for (const [fence] of text.matchAll(FENCES)) open = open ? undefined : fence;
  return open;
}

/** The last paragraph, line or word boundary in the second half; else where nothing is cut in two. */
function cutPoint(text: string, room: number): { end: number; gap: number } {
  const window = text.slice(0, room + 1);
  for (const boundary of ['\n\n', '\n', ' ']) {
    const end = window.lastIndexOf(boundary);
    if (end > room / 2) return { end, gap: boundary.length };
  }
  let end = safeCut(text, room) || room;
  while (end > room - FENCE.length && /[`\\\ud800-\udbff]/.test(text.charAt(end - 1))) end--;
  return { end: /[\ud800-\udbff]/.test(text.charAt(end - 1)) ? end - 1 : end, gap: 0 };
}

/** Parts of at most `max` characters. A code block that is cut is closed, and reopened in the next part. */
export function split(text: string, max: number): string[] {
  const parts: string[] = [];
  let rest = text.trim();
  let reopening = '';
  while (rest) {
    const room = max - reopening.length;
    const fits = rest.length <= room - CLOSING.length || (rest.length <= room && !openFence(reopening + rest));
    const { end, gap } = fits ? { end: rest.length, gap: 0 } : cutPoint(rest, room - CLOSING.length);
    const part = reopening + rest.slice(0, end);
    const open = openFence(part);
    if (part.trim()) parts.push(open ? part + CLOSING : part);
    rest = rest.slice(end + gap);
    const closesAtOnce = open && rest.startsWith(FENCE);
    if (closesAtOnce) rest = rest.slice(FENCE.length);
    reopening = open && !closesAtOnce ? `${open}\n` : '';
  }
  return parts;
}
