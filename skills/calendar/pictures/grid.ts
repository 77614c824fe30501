import { DAY, LOCALES } from 'portner';
import { isoWeekOf, mondayOf } from '../recurrence/wall-clock.js';
import { BAR_HEIGHT, type Box, type Drawing, drawBar, drawCard, drawChip, INK, rectangle } from './entries.js';
import { label } from './lettering.js';
import { type Day, layOutWeek, type Sheet } from './sheet.js';

const ACCENT = '#6875f5';
const MARGIN = 36;
const GAP = 6;
const PADDING = 6;
const GRID_TOP = 140;
const DATE_HEIGHT = 46;
const LANE = BAR_HEIGHT + 4;

const KINDS = {
  week: { column: 196, gutter: 0, room: 8, leastHeight: 340, draw: drawCard },
  month: { column: 208, gutter: 30, room: 5, leastHeight: 124, draw: drawChip },
};

const TEXTS = {
  en: { more: (n: number) => `+${n} more`, week: 'WK' },
  nb: { more: (n: number) => `+${n} til`, week: 'UKE' },
};

function columnBox({ kind }: Sheet, first: number, last: number, y: number): Box {
  const { column, gutter } = KINDS[kind];
  return { x: MARGIN + gutter + first * (column + GAP), y, width: (last - first + 1) * (column + GAP) - GAP };
}

function inset({ x, y, width }: Box): Box {
  return { x: x + PADDING, y, width: width - 2 * PADDING };
}

function isShown({ from, to }: Sheet, date: number): boolean {
  return date >= from && date < to;
}

function drawDate(sheet: Sheet, date: number, { x, y }: Box): string {
  const isToday = date === sheet.today;
  const fill = !isShown(sheet, date) ? '#565a66' : date < sheet.today ? INK.dim : INK.text;
  const number = String(new Date(date).getUTCDate());
  return (
    (isToday ? `<circle cx="${x + 25}" cy="${y + 24}" r="17" fill="${ACCENT}"/>` : '') +
    label(number, x + 25, y + 31, { size: 20, fill: isToday ? '#fff' : fill, bold: true, anchor: 'middle' })
  );
}

function drawDay(sheet: Sheet, day: Day, box: Box): Drawing {
  const parts = [drawDate(sheet, day.date, box)];
  const isCrowded = day.lanes + day.entries.length > KINDS[sheet.kind].room / 2;
  let y = box.y + DATE_HEIGHT + day.lanes * LANE;
  for (const entry of day.entries) {
    const { svg, height } = KINDS[sheet.kind].draw(entry, inset({ ...box, y }), sheet.language, isCrowded);
    parts.push(svg);
    y += height + 4;
  }
  if (day.hidden) {
    parts.push(
      label(TEXTS[sheet.language].more(day.hidden), box.x + 14, y + 20, { size: 17, fill: INK.dim, bold: true }),
    );
    y += BAR_HEIGHT;
  }
  return { svg: parts.join(''), height: y + 3 - box.y };
}

function drawWeek(sheet: Sheet, monday: number, top: number): Drawing {
  const { room, leastHeight, gutter } = KINDS[sheet.kind];
  const { bars, days } = layOutWeek(sheet, monday, room);
  const contents = days.map((day, n) => drawDay(sheet, day, columnBox(sheet, n, n, top)));
  const height = Math.max(leastHeight, ...contents.map((content) => content.height));
  const cells = days.map(({ date }, n) => {
    const outline = date === sheet.today ? ` stroke="${ACCENT}" stroke-width="2"` : '';
    const paint = `fill="${isShown(sheet, date) ? INK.day : INK.outside}"${outline}`;
    return rectangle(columnBox(sheet, n, n, top), height, 12, paint);
  });
  const spans = bars.map((bar) =>
    drawBar(bar, inset(columnBox(sheet, bar.first, bar.last, top + DATE_HEIGHT + bar.lane * LANE)), sheet.language),
  );
  const number = gutter ? gutterLabel(String(isoWeekOf(monday)), top + 30) : '';
  return { svg: [number, ...cells, ...contents.map(({ svg }) => svg), ...spans].join(''), height };
}

function gutterLabel(text: string, y: number): string {
  return label(text, MARGIN + 6, y, { size: 15, fill: '#7d8290', anchor: 'middle' });
}

function drawHeader(sheet: Sheet, right: number): string {
  const weekday = new Intl.DateTimeFormat(LOCALES[sheet.language], { weekday: 'long', timeZone: 'UTC' });
  const names = Array.from({ length: 7 }, (_, n) => {
    const name = weekday.format(mondayOf(sheet.from) + n * DAY).toUpperCase();
    return label(name, columnBox(sheet, n, n, 0).x + 12, GRID_TOP - 14, { size: 16, fill: INK.dim, bold: true });
  });
  return [
    label(sheet.heading, MARGIN, 74, { size: 42, fill: INK.text, bold: true }),
    label(sheet.zone.replaceAll('_', ' '), right, 74, { size: 18, fill: INK.dim, anchor: 'end' }),
    KINDS[sheet.kind].gutter ? gutterLabel(TEXTS[sheet.language].week, GRID_TOP - 14) : '',
    ...names,
  ].join('');
}

/** A week or a month as SVG, with weeks that begin on Monday and grow with what they hold. */
export function drawSheet(sheet: Sheet): string {
  const { x, width } = columnBox(sheet, 0, 6, 0);
  const parts = [drawHeader(sheet, x + width)];
  let top = GRID_TOP;
  for (let monday = mondayOf(sheet.from); monday < sheet.to; monday += 7 * DAY) {
    const { svg, height } = drawWeek(sheet, monday, top);
    parts.push(svg);
    top += height + GAP;
  }
  const size = `width="${x + width + MARGIN}" height="${top - GAP + MARGIN}"`;
  const page = `<rect ${size} fill="${INK.page}"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${page}${parts.join('')}</svg>`;
}
