import type { Core } from '../gate/core.js';
import type { Gate } from '../gate/gate.js';
import type { Turn } from '../gate/transport.js';
import { Gauge } from '../prom-client.js';
import type { Conduct } from './answering.js';
import { ModelClient } from './model/client.js';
import { hasModel } from './model/endpoints.js';
import { FairQueue } from './model/queue.js';
import { ToolLossReporter } from './tool-loss.js';

export interface Assistant {
  answer(turn: Turn): Promise<Conduct>;
}

/** What answers free text. Undefined when no model is set. */
export function createAssistant(core: Core, gate: Gate): Assistant | undefined {
  const { config, metrics } = core;
  if (!hasModel(config)) return undefined;
  const queue = new FairQueue({ running: config.MODEL_CONCURRENCY, waiting: config.MODEL_QUEUE_LENGTH });
  new Gauge({
    name: 'portner_model_queue_depth',
    help: 'Messages that the model is answering, or that wait for it.',
    labelNames: ['state'],
    registers: [metrics],
    collect() {
      for (const [state, value] of Object.entries(queue.depth)) this.set({ state }, value);
    },
  });
  const services = { core, gate, queue, client: new ModelClient(core), toolLoss: new ToolLossReporter(core) };
  return {
    async answer(turn) {
      turn.out.working();
      // Loaded on first use, for the sake of its table of look-alike letters.
      const { Answering } = await import('./answering.js');
      return new Answering(services, turn).run();
    },
  };
}
