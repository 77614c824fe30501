import { EFFORTS } from '../../config/kinds.js';
import type { Config } from '../../config.js';
import type { ModelError } from './errors.js';
import type { Api, Endpoint, Prompt } from './types.js';

type Effort = (typeof EFFORTS)[number];

/** How requests to one model are written. It starts from the settings, and follows what the server refuses. */
export interface Dialect {
  api: Api;
  /** `off` when a setting chose the API or the server lacks this one, and `proven` once it has answered. */
  responses: 'untried' | 'proven' | 'off';
  effort: Effort | undefined;
  refusedEfforts: readonly Effort[];
  /** On chat completions, the model takes tools only with the effort `none`. */
  toolsExcludeReasoning: boolean;
  takesTools: boolean;
  temperature: number | undefined;
  topP: number | undefined;
  takesStreamOptions: boolean;
  outputLimitName: 'max_tokens' | 'max_completion_tokens';
  /** Whether the model's own reasoning goes back with its calls. DeepSeek wants some on every message. */
  reasoningBack: 'own' | 'always' | 'never';
  /** Gemini refuses a call that has no signature. */
  signsCalls: boolean;
}

export function firstDialect({ baseUrl, model, api }: Endpoint, config: Config): Dialect {
  const { hostname } = new URL(baseUrl);
  return {
    api: api ?? 'chat',
    responses: api ? 'off' : 'untried',
    effort: config.MODEL_REASONING_EFFORT,
    refusedEfforts: [],
    toolsExcludeReasoning: false,
    takesTools: true,
    temperature: config.MODEL_TEMPERATURE,
    topP: config.MODEL_TOP_P,
    takesStreamOptions: true,
    outputLimitName: hostname === 'api.openai.com' ? 'max_completion_tokens' : 'max_tokens',
    reasoningBack: 'own',
    signsCalls: /^(models\/)?gemini/i.test(model),
  };
}

export const effortFor = ({ api, effort, toolsExcludeReasoning }: Dialect, { tools }: Prompt): Effort | undefined =>
  api === 'chat' && toolsExcludeReasoning && tools.length > 0 ? 'none' : effort;

/** A change of dialect. It has a `warning` when the operator gets less than they asked for. */
export type Adjustment = Partial<Dialect> & { warning?: string };

type Rule = (error: ModelError, sent: Dialect, prompt: Prompt) => Adjustment | false;

const NAMES_RESPONSES = /\/responses|responses (api|endpoint)|not a chat model|OperationNotSupported/i;
const NAMES_EFFORT = /reasoning[_. ]effort|support (thinking|reasoning)|think value|(param\w*|field)\W+reasoning\b/i;
const UNKNOWN_FIELD = /unsupported|not (supported|permitted|allowed)|unknown|unrecognized|unexpected|extra_forbidden/i;
const NO_SUCH_ROUTE = [404, 405, 501];

const WITHOUT_TOOLS = { takesTools: false };
const WITHOUT_REASONING = {
  toolsExcludeReasoning: true,
  warning: 'takes tools only with reasoning off, so it is asked with the effort none.',
};

const backToChat: Rule = (
  { failure, complaint, status = 0 },
  { api, responses, toolsExcludeReasoning },
  { images },
) => {
  const isRefused =
    failure === 'unauthorized' ||
    (failure === 'rejected' && images.length === 0) ||
    (status === 500 && /not (implemented|supported|found)/i.test(complaint));
  const isMissing = NO_SUCH_ROUTE.includes(status) || (responses === 'untried' && isRefused);
  if (api !== 'responses' || responses === 'off' || !isMissing) return false;
  return { api: 'chat', responses: 'off', ...(toolsExcludeReasoning && WITHOUT_REASONING) };
};

/** Tools matter more than reasoning, so they are given up last. */
const keepTools: Rule = ({ complaint }, sent, prompt) => {
  if (sent.api !== 'chat') return false;
  const hasTools = prompt.tools.length > 0;
  const saidNone = effortFor(sent, prompt) === 'none';
  const blamesTools = hasTools && /\btools?\b|function call/i.test(complaint);
  const clashes = NAMES_EFFORT.test(complaint) && (blamesTools || (saidNone && sent.toolsExcludeReasoning));
  const namesResponses = NAMES_RESPONSES.test(complaint);
  if (!clashes && !namesResponses) return false;
  const mayTryNone = clashes && !saidNone && !sent.refusedEfforts.includes('none');
  if (sent.responses !== 'off' && (namesResponses || !mayTryNone)) {
    return { api: 'responses', toolsExcludeReasoning: mayTryNone };
  }
  return mayTryNone ? WITHOUT_REASONING : hasTools && (clashes || blamesTools) && WITHOUT_TOOLS;
};

const nearestEffort: Rule = ({ complaint }, { effort, refusedEfforts }) => {
  if (!effort || !NAMES_EFFORT.test(complaint)) return false;
  const refused = [...refusedEfforts, effort];
  const distance = (other: Effort) => Math.abs(EFFORTS.indexOf(other) - EFFORTS.indexOf(effort));
  const words = complaint.split(/\W+/);
  const listed = EFFORTS.filter((each) => words.includes(each) && !refused.includes(each));
  const [nearest] = listed.toReversed().sort((a, b) => distance(a) - distance(b));
  const instead = nearest ? `${nearest} is sent instead` : 'it is left out';
  return {
    effort: nearest,
    refusedEfforts: refused,
    warning: `refuses the reasoning effort ${effort}, so ${instead}. Change or unset MODEL_REASONING_EFFORT.`,
  };
};

const dropSampling: Rule = ({ complaint }, { temperature, topP }) => {
  const refuses = (setting: string) => `refuses ${setting}, so it is left out. Change or unset it.`;
  if (topP !== undefined && /top_p/.test(complaint)) return { topP: undefined, warning: refuses('MODEL_TOP_P') };
  if (temperature === undefined || !/temperature/i.test(complaint)) return false;
  return { temperature: undefined, warning: refuses('MODEL_TEMPERATURE') };
};

const mendFields: Rule = ({ complaint }, sent) => {
  if (sent.takesStreamOptions && /stream_options|include_usage/.test(complaint)) return { takesStreamOptions: false };
  if (sent.outputLimitName === 'max_tokens' && /max_tokens.*max_completion_tokens/s.test(complaint)) {
    return { outputLimitName: 'max_completion_tokens' };
  }
  if (!sent.signsCalls && /thought[_ ]?signature/i.test(complaint)) return { signsCalls: true };
  const isUnknown = UNKNOWN_FIELD.test(complaint);
  if (sent.signsCalls && isUnknown && /extra_content/.test(complaint)) return { signsCalls: false };
  if (isUnknown && /\breasoning(_content|_details)?\b|encrypted.content/i.test(complaint)) {
    return sent.reasoningBack !== 'never' && { reasoningBack: 'never' };
  }
  return sent.reasoningBack !== 'always' && /reasoning_content/.test(complaint) && { reasoningBack: 'always' };
};

const dropTools: Rule = ({ failure }, _, { tools }) => failure === 'no-tools' && tools.length > 0 && WITHOUT_TOOLS;

/** What to change after a refusal. It goes by what was sent, since another message may have changed it meanwhile. */
export function adjustmentFor(error: ModelError, sent: Dialect, prompt: Prompt): Adjustment | undefined {
  const isRefusal = error.failure === 'rejected' || error.failure === 'no-tools';
  const rules = isRefusal ? [keepTools, nearestEffort, dropSampling, mendFields, dropTools, backToChat] : [backToChat];
  return rules.map((rule) => rule(error, sent, prompt)).find((adjustment) => adjustment !== false);
}
