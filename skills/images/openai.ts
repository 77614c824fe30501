import { type Config, connectOpenAi, openAiServerIn, Problem } from '../../src/index.js';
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

function explained(error: Error & { status?: number }): Error {
  const { status } = error;
  const complaint = String(error.cause);
  if (!status) return error;
  if (/moderation_blocked|content_policy/.test(complaint)) return new Problem(DECLINED);
  if (status === 402 || /insufficient_quota|billing_hard_limit/.test(complaint)) return new PainterFault(NO_CREDIT);
  if (status === 429) return new Problem(BUSY);
  return new PainterFault(status === 401 || status === 403 ? KEY_REFUSED : SERVER_FAILED, `HTTP ${status}`);
}

/** No `response_format` is asked for, since gpt-image refuses it: the answer is bytes or an address, as the model likes. */
export const openAiPainter =
  (config: Config): Painter =>
  async ({ prompt, signal }) => {
    const server = openAiServerIn(config);
    if (!server) throw new PainterFault(SERVER_FAILED, 'IMAGE_MODEL needs OPENAI_API_KEY or OPENAI_BASE_URL');
    const client = await connectOpenAi(server);
    const answer = await client.images
      .generate({ model: config.IMAGE_MODEL, prompt, n: 1 }, { signal })
      .catch((error) => {
        throw explained(error);
      });
    const picture = answer?.data?.[0];
    if (picture?.b64_json) return Buffer.from(picture.b64_json.replace(/^data:[^,]*,/, ''), 'base64');
    if (picture?.url) return download(new URL(picture.url, client.baseURL), signal);
    throw new PainterFault(NO_PICTURE);
  };
