import { createRequire } from 'node:module';
import { drawSheet } from './grid.js';
import { TEXT_FONT } from './lettering.js';
import type { Sheet } from './sheet.js';

const FONTS = ['Inter_400Regular.ttf', 'Inter_600SemiBold.ttf', 'NotoEmoji_600SemiBold.ttf'];

/** A week or a month as a PNG. The fonts ship with the bot, so it looks the same on a host that has none. */
export async function renderSheet(sheet: Sheet): Promise<Buffer> {
  const { renderAsync } = await import('@resvg/resvg-js');
  const fontFiles = FONTS.map((font) => createRequire(import.meta.url).resolve(`#fonts/${font}`));
  const font = { fontFiles, loadSystemFonts: false, defaultFontFamily: TEXT_FONT };
  return (await renderAsync(drawSheet(sheet), { font, logLevel: 'off' })).asPng();
}
