import { ROLES } from '../../access/roles.js';
import { endpointsFor } from '../../assistant/model/endpoints.js';
import { type Failure, ModelError } from '../../assistant/model/errors.js';
import { Exchange } from '../../assistant/model/exchange.js';
import { Model } from '../../assistant/model/model.js';
import type { Endpoint, Prompt } from '../../assistant/model/types.js';
import { systemClock } from '../../clock.js';
import type { Config } from '../../config.js';
import { type Finding, fault, ok, warning } from '../../sdk/finding.js';
import { SetupError } from '../../setup-error.js';

const TOOL = { name: 'ring_bell', description: 'Rings the doorbell.', parameters: { type: 'object', properties: {} } };
const PROBE: Prompt = {
  system: 'You are a doorkeeper. Use your tools to do what you are asked.',
  question: 'Please ring the doorbell.',
  history: [],
  images: [],
  steps: [],
  tools: [TOOL],
};

const SETTINGS_OF = {
  main: { url: 'OPENAI_BASE_URL', key: 'OPENAI_API_KEY', model: 'OPENAI_MODEL' },
  byRole: { url: 'OPENAI_BASE_URL', key: 'OPENAI_API_KEY', model: 'MODEL_BY_ROLE' },
  fallback: { url: 'FALLBACK_BASE_URL', key: 'FALLBACK_API_KEY', model: 'FALLBACK_MODEL' },
};

function settingsOf({ model }: Endpoint, config: Config) {
  if (model === config.OPENAI_MODEL) return SETTINGS_OF.main;
  return model === config.FALLBACK_MODEL ? SETTINGS_OF.fallback : SETTINGS_OF.byRole;
}

function fixFor(failure: Failure, { url, key, model }: ReturnType<typeof settingsOf>): string {
  const fixes: Partial<Record<Failure, string>> = {
    unauthorized: `Put a valid key in ${key}.`,
    quota: `Add credit to the account of ${key}.`,
    'rate-limited': 'Try again in a minute.',
    rejected: `Check the spelling of ${model}, and that ${url} ends in /v1.`,
    'too-large': 'Choose a model or a plan with more tokens a minute.',
    'bad-call': `Set ${model} to a model that is better at calling tools.`,
    filtered: "Loosen the provider's content filter.",
    empty: 'Give the model a larger context in its server.',
    stalled: 'Raise MODEL_TIMEOUT_SECONDS, or choose a smaller model.',
  };
  return fixes[failure] ?? `Check that the server is running, and that ${url} is its address.`;
}

const apiHint = ({ api }: Endpoint) => (api ? ` MODEL_API is ${api}: try it unset.` : '');

/** Asks a model to call a tool. Throws a SetupError when it does not answer at all. */
export async function probeModel(endpoint: Endpoint, config: Config): Promise<Finding> {
  const names = settingsOf(endpoint, config);
  const isTool = (name: string) => name === TOOL.name;
  const warnings: string[] = [];
  const model = new Model(endpoint, { config, clock: systemClock, warn: (text) => warnings.push(text) });
  let refusal = '';
  const exchange = new Exchange([model], (_, prompt, maxOutputTokens) =>
    model.request(prompt, { maxOutputTokens, isTool }).catch((error: Error) => {
      if (prompt.tools.length > 0) refusal = error.message;
      throw error;
    }),
  );
  try {
    const { calls } = await exchange.ask((fit) => (fit.tools ? PROBE : { ...PROBE, tools: [] }));
    if (calls.some(({ name }) => isTool(name))) {
      const through = model.dialect.api === 'responses' ? ' through the Responses API' : '';
      const works = `${endpoint.model} answers, and calls tools${through}.`;
      return warnings.length > 0 ? warning([works, ...warnings].join(' ')) : ok(works);
    }
    const what = model.takesTools ? 'called no tool' : `its server refuses tools (${refusal})`;
    return fault(
      `${endpoint.model} answers, but ${what}, so it can chat and not act. Set ${names.model} to a model with tool calling, and switch that on in its server.${apiHint(endpoint)}`,
    );
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    const hint = error.failure === 'rejected' ? apiHint(endpoint) : '';
    throw new SetupError(`${endpoint.model} did not answer (${error.message}). ${fixFor(error.failure, names)}${hint}`);
  }
}

export async function* checkModels(config: Config): AsyncGenerator<Finding> {
  const used = ROLES.flatMap((role) => endpointsFor(role, config));
  if (!used.length) {
    yield config.OPENAI_MODEL
      ? fault(`${config.OPENAI_MODEL} has no server. Set OPENAI_BASE_URL, or OPENAI_API_KEY for OpenAI.`)
      : warning('No model is set, so only typed commands work. Run `portner init`.');
  }
  for (const endpoint of new Map(used.map((one) => [`${one.baseUrl} ${one.model}`, one])).values()) {
    yield await probeModel(endpoint, config).catch((error: Error) => fault(error.message));
  }
}
