import { type Config, Problem } from 'portner';
import { connectOpenAi, openAiServerIn } from 'portner/internal';
import { download, NO_PICTURE, type Painter, PainterFault, SERVER_FAILED } from './painter.js';

const DECLINED = {
  en: 'The picture service would not draw that. Try another description.',
  nb: 'Bildetjenesten ville ikke tegne det. Prøv en annen beskrivelse.',
};
const BUSY = {
  en: 'The picture service is busy. Try again in a minute.',
  nb: 'Bildetjenesten er opptatt. Prøv igjen om et minutt.',
};
const NO_CREDIT = { en: 'The picture service is out of credit', nb: 'Bildetjenesten er tom for kreditt' };
const KEY_REFUSED = { en: 'The picture service refused my key', nb: 'Bildetjenesten avviste nøkkelen min' };
const CANNOT_DRAW = {
  en: 'The picture server has no such picture model',
  nb: 'Bildeserveren har ikke den bildemodellen',
};

export const NO_SERVER = 'IMAGE_MODEL has no server. Set IMAGE_BASE_URL, or IMAGE_API_KEY for OpenAI.';

/** The server that draws. The main key goes there only if it is the main server. */
export function imageServerIn(config: Config) {
  const main = openAiServerIn(config);
  const baseUrl = config.IMAGE_BASE_URL ?? main?.baseUrl;
  const apiKey = config.IMAGE_API_KEY ?? (baseUrl === main?.baseUrl ? main?.apiKey : undefined);
  return openAiServerIn({ ...config, OPENAI_BASE_URL: baseUrl, OPENAI_API_KEY: apiKey });
}

function explained(error: Error & { status?: number }): Error {
  const { status } = error;
  const complaint = String(error.cause);
  if (!status) return error;
  if (/moderation_blocked|content_policy|content_filter/.test(complaint)) return new Problem(DECLINED);
  if (status === 402 || /insufficient_quota|billing_hard_limit/.test(complaint)) return new PainterFault(NO_CREDIT);
  if (status === 429) return new Problem(BUSY);
  if (status === 404)
    return new PainterFault(CANNOT_DRAW, 'check IMAGE_MODEL, and that IMAGE_BASE_URL has an images API');
  if (status === 400 && /quality/.test(complaint)) return new PainterFault(SERVER_FAILED, 'it refuses IMAGE_QUALITY');
  return new PainterFault(status === 401 || status === 403 ? KEY_REFUSED : SERVER_FAILED, `HTTP ${status}`);
}

/** No `response_format` is asked for, since gpt-image refuses it: the answer is bytes or an address, as the model likes. */
export const openAiPainter =
  (config: Config): Painter =>
  async ({ prompt, signal }) => {
    const server = imageServerIn(config);
    if (!server) throw new PainterFault(SERVER_FAILED, NO_SERVER);
    const client = await connectOpenAi(server);
    const answer = await client.images
      .generate({ model: config.IMAGE_MODEL, prompt, n: 1, quality: config.IMAGE_QUALITY }, { signal })
      .catch((error) => {
        throw explained(error);
      });
    const picture = answer?.data?.[0];
    if (picture?.b64_json) return Buffer.from(picture.b64_json.replace(/^data:[^,]*,/, ''), 'base64');
    if (picture?.url) return download(new URL(picture.url, client.baseURL), signal);
    throw new PainterFault(NO_PICTURE);
  };
