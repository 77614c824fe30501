import { mkdir, writeFile } from 'node:fs/promises';
import { basename, join, parse } from 'node:path';
import type { Place } from '../access/directory.js';
import type { Card, DrawnButton, Outgoing, ReplyFile } from '../sdk/reply.js';
import { drawMarkup, paint, type Viewer, withoutControls } from './markup.js';
import { WORDS } from './words.js';

const FILES_FOLDER = join('data', 'files');

export interface ShownButton extends DrawnButton {
  number: number;
  place: Place;
}

/** Turns replies into text, and numbers their buttons so that they can be pressed. */
export class Screen {
  readonly #buttons: ShownButton[] = [];

  /** By its number, or the latest whose label has these words. */
  button(wanted: string): ShownButton | undefined {
    if (/^\d+$/.test(wanted)) return this.#buttons[Number(wanted) - 1];
    return this.#buttons.findLast(({ label }) => label.toLowerCase().includes(wanted.toLowerCase()));
  }

  async draw({ text, cards = [], files = [], buttons = [] }: Outgoing, place: Place, viewer: Viewer): Promise<string> {
    const labels = buttons.map((button) => {
      const number = this.#buttons.length + 1;
      this.#buttons.push({ ...button, number, place });
      return paint(viewer, 'yellow', `[/${number} ${withoutControls(button.label)}]`);
    });
    const saved = [];
    for (const file of files) saved.push(WORDS.saved(withoutControls(await save(file)))[viewer.language]);
    const parts = [text && drawMarkup(text, viewer), ...cards.map((card) => drawCard(card, viewer)), ...saved];
    return [...parts, labels.join(' ')].filter(Boolean).join('\n');
  }
}

function drawCard({ title, text, fields = [], footer }: Card, viewer: Viewer): string {
  const draw = (part: string) => drawMarkup(part, viewer);
  const parts = [
    title && paint(viewer, 'bold', draw(title)),
    text && draw(text),
    ...fields.map(
      ({ name, value }) => `${paint(viewer, 'bold', draw(name))}:${value.includes('\n') ? '\n' : ' '}${draw(value)}`,
    ),
    footer && paint(viewer, 'dim', draw(footer)),
  ];
  return parts
    .filter(Boolean)
    .join('\n')
    .replace(/^/gm, `${paint(viewer, 'dim', '│')} `);
}

/** Never over an earlier file. */
async function save({ name: given, bytes }: ReplyFile): Promise<string> {
  await mkdir(FILES_FOLDER, { recursive: true });
  const { name, ext } = parse(basename(given));
  for (let copy = 1; ; copy++) {
    const path = join(FILES_FOLDER, `${name}${copy > 1 ? `-${copy}` : ''}${ext}`);
    try {
      await writeFile(path, bytes, { flag: 'wx' });
      return path;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}
