import type { Language } from 'portner';
import { label, widthOf, wrap } from './lettering.js';
import type { Bar, Entry } from './sheet.js';

export const INK = { page: '#17181c', day: '#24262d', outside: '#1b1c21', text: '#f2f3f5', dim: '#a9aebb' };
const HUES = ['#8ea1ff', '#5fd4b1', '#f6c065', '#ff8fa3', '#c79bff', '#6cc7f5', '#b5d96b', '#ffa376'];

export const BAR_HEIGHT = 30;
const TITLE_SIZE = 18;
const LINE_HEIGHT = 23;

export interface Box {
  x: number;
  y: number;
  width: number;
}

export interface Drawing {
  svg: string;
  height: number;
}

export function rectangle({ x, y, width }: Box, height: number, radius: number, paint: string): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${radius}" ${paint}/>`;
}

/** By title, so that a series has one colour in every picture. */
function hueOf({ title }: Entry): string {
  const hash = Array.from(title).reduce((sum, char) => (sum * 31 + char.charCodeAt(0)) % 9973, 0);
  return HUES[hash % HUES.length] ?? INK.text;
}

function clockTime(wall: number, language: Language): string {
  const time = new Date(wall).toISOString().slice(11, 16);
  if (language === 'nb') return time;
  const hour = new Date(wall).getUTCHours();
  return `${hour % 12 || 12}${time.slice(2).replace(':00', '')}${hour < 12 ? 'am' : 'pm'}`;
}

/** An all-day or several-day entry. An end that is pointed goes on in another week. */
export function drawBar({ entry, beganEarlier, goesOn }: Bar, box: Box, language: Language): string {
  const { x, y, width } = box;
  const tip = 10;
  const inner = { x: x + (beganEarlier ? tip : 0), y, width: width - tip * (Number(beganEarlier) + Number(goesOn)) };
  const paint = `fill="${hueOf(entry)}"`;
  const point = (at: number, inward: number) =>
    `<path d="M${at} ${y + BAR_HEIGHT / 2}L${at + inward} ${y}h${inward}v${BAR_HEIGHT}h${-inward}z" ${paint}/>`;
  const time = entry.allDay || beganEarlier ? '' : `${clockTime(entry.start, language)} `;
  const [title = ''] = wrap(time + entry.title, inner.width - 14, TITLE_SIZE, 1);
  return [
    rectangle(inner, BAR_HEIGHT, 7, paint),
    beganEarlier ? point(x, tip) : '',
    goesOn ? point(x + width, -tip) : '',
    label(title, inner.x + 9, y + 21.5, { size: TITLE_SIZE, fill: INK.page, bold: true }),
  ].join('');
}

function tinted(entry: Entry, box: Box, height: number): string {
  return rectangle(box, height, 7, `fill="${hueOf(entry)}" fill-opacity="0.15"`);
}

/** A timed entry of a month: its hour and title, on one line unless the day has room to spare. */
export function drawChip(entry: Entry, box: Box, language: Language, isCrowded: boolean): Drawing {
  const time = clockTime(entry.start, language);
  const indent = 13 + widthOf(time, 15);
  const style = { size: TITLE_SIZE - 1, fill: INK.text };
  const lines = wrap(entry.title, box.width - indent - 3, style.size, isCrowded ? 1 : 2);
  const height = BAR_HEIGHT + (lines.length - 1) * LINE_HEIGHT;
  const svg = [
    tinted(entry, box, height),
    label(time, box.x + 7, box.y + 21, { size: 15, fill: hueOf(entry), bold: true }),
    ...lines.map((line, n) => label(line, box.x + indent, box.y + 21 + n * LINE_HEIGHT, style)),
  ];
  return { svg: svg.join(''), height };
}

/** A timed entry of a week: its hours, title and place. */
export function drawCard(entry: Entry, box: Box, language: Language, isCrowded: boolean): Drawing {
  const times = [entry.start, ...(entry.end > entry.start ? [entry.end] : [])];
  const [x, width] = [box.x + 10, box.width - 14];
  const lines = [
    { text: times.map((time) => clockTime(time, language)).join('–'), size: 16, fill: hueOf(entry), bold: true },
    ...wrap(entry.title, width, TITLE_SIZE + 0.5, isCrowded ? 2 : 4).map((text) => ({
      text,
      size: TITLE_SIZE,
      fill: INK.text,
      bold: true,
    })),
    ...(entry.place ? wrap(entry.place, width, 16, 1) : []).map((text) => ({ text, size: 16, fill: INK.dim })),
  ];
  const height = lines.length * LINE_HEIGHT + 14;
  const labels = lines.map(({ text, ...style }, n) => label(text, x, box.y + 24 + n * LINE_HEIGHT, style));
  return { svg: tinted(entry, box, height) + labels.join(''), height };
}
