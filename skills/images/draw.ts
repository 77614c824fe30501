import { type Context, defineAction, field, Problem, quoted, type ReplyFile, SECOND, z } from 'portner';
import { onPictureAllowance } from 'portner/internal';
import { comfyUiPainter } from './comfyui.js';
import { openAiPainter } from './openai.js';
import { endingOf, PainterFault } from './painter.js';

const UNREACHABLE = { en: "I can't reach the picture server", nb: 'Jeg får ikke kontakt med bildeserveren' };
const LONGEST_CAPTION = 300;

function problemOf(error: unknown, timedOut: boolean, { config, log }: Context): Problem {
  if (error instanceof Problem) return error;
  if (timedOut) {
    return new Problem({
      en: `The picture timed out: it was not ready after ${config.IMAGE_SECONDS} seconds. Try again later.`,
      nb: `Tidsavbrudd: bildet var ikke ferdig etter ${config.IMAGE_SECONDS} sekunder. Prøv igjen senere.`,
    });
  }
  log.error({ err: error }, 'Could not draw a picture');
  const cause = error instanceof PainterFault ? error.words : UNREACHABLE;
  return new Problem({
    en: `${cause.en}. Try again later, or tell whoever runs me.`,
    nb: `${cause.nb}. Prøv igjen senere, eller si fra til den som drifter meg.`,
  });
}

async function paint(prompt: string, ctx: Context): Promise<ReplyFile> {
  const { config, progress, say } = ctx;
  const { COMFYUI_URL, COMFYUI_WORKFLOW, IMAGE_SECONDS } = config;
  const painter = COMFYUI_URL ? comfyUiPainter(COMFYUI_URL, COMFYUI_WORKFLOW) : openAiPainter(config);
  const signal = AbortSignal.timeout(IMAGE_SECONDS * SECOND);
  let told: number | undefined;
  const queued = (ahead: number) => {
    const waiting = { en: `🎨 Waiting, with ${ahead} ahead of you…`, nb: `🎨 Du står i kø, med ${ahead} foran deg …` };
    if (ahead !== told) progress(say(ahead ? waiting : { en: '🎨 Drawing…', nb: '🎨 Tegner …' }));
    told = ahead;
  };
  try {
    queued(0);
    const bytes = await painter({ prompt, signal, queued });
    return { name: `${say({ en: 'picture', nb: 'bilde' })}.${endingOf(bytes)}`, bytes };
  } catch (error) {
    throw problemOf(error, signal.aborted, ctx);
  }
}

export const draw = defineAction({
  name: 'images.draw',
  permission: 'query:image',
  effect: 'reads',
  summary: { en: 'Draw a picture', nb: 'Lag et bilde' },
  example: { en: 'generate an image of a fox in the snow', nb: 'lag et bilde av en rev i snøen' },
  phrases: {
    en: ['(generate|draw|create|make) [me] (an image|a picture|a drawing|image) of {prompt}'],
    nb: ['(lag|tegn|generer) [meg] (et bilde|en tegning|bilde) av {prompt}'],
  },
  tool: 'everyday',
  slash: { name: { en: 'draw', nb: 'tegn' } },
  input: z.object({ prompt: field.text({ label: { en: 'description', nb: 'beskrivelse' }, max: 1000 }) }),
  run: async ({ prompt }, ctx) => ({
    text: `🎨 ${ctx.say(quoted(prompt, LONGEST_CAPTION))}`,
    files: [await onPictureAllowance(ctx, () => paint(prompt, ctx))],
    forModel: 'The picture is drawn, and has been shown.',
  }),
});
