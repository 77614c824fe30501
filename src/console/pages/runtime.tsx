import { useEffect } from 'preact/hooks';
import { SECOND } from '../../clock.js';
import type { RuntimeView } from '../../http/console/views.js';
import { reloadAll } from '../api.js';
import { formatDuration, formatMoment, formatNumber, say, t } from '../language.js';
import { useGet } from '../load.js';
import { Card, Page, Stat, Table } from '../parts/layout.js';
import { Markup } from '../parts/markup.js';
import { Empty, Loaded } from '../parts/states.js';

const REFRESH = 15 * SECOND;

const samplesOf = ({ metrics }: RuntimeView, name: string) =>
  metrics.find((metric) => metric.name === `portner_${name}`)?.samples ?? [];

const sumOf = (runtime: RuntimeView, name: string) =>
  formatNumber(samplesOf(runtime, name).reduce((sum, { value }) => sum + value, 0));

const State = ({ up }: { up: boolean }) => (
  <span class={up ? 'badge good' : 'badge bad'}>{up ? t('Up', 'Oppe') : t('Down', 'Nede')}</span>
);

function Shards({ runtime }: { runtime: RuntimeView }) {
  const pings = samplesOf(runtime, 'gateway_ping_seconds');
  if (runtime.discord === null)
    return <Empty icon="servers" title={t('Discord is not set up', 'Discord er ikke satt opp')} />;
  return (
    <ul class="rows">
      {samplesOf(runtime, 'gateway_up').map(({ labels: { shard }, value }) => {
        const ping = pings.find(({ labels }) => labels.shard === shard)?.value ?? -1;
        return (
          <li key={shard}>
            <div>
              Shard {shard}
              {ping >= 0 && <small>{Math.round(ping * SECOND)} ms</small>}
            </div>
            <State up={value > 0} />
          </li>
        );
      })}
    </ul>
  );
}

function Models({ runtime }: { runtime: RuntimeView }) {
  if (!runtime.model) return <Empty icon="pulse" title={t('No model is set up', 'Ingen modell er satt opp')} />;
  const tried = samplesOf(runtime, 'model_up');
  const requests = samplesOf(runtime, 'model_requests_total');
  return (
    <ul class="rows">
      {[...new Set([runtime.model, ...tried.map(({ labels }) => labels.model)])].map((model) => {
        const state = tried.find(({ labels }) => labels.model === model);
        const outcomes = requests.filter(({ labels }) => labels.model === model);
        return (
          <li key={model}>
            <div>
              {model}
              <small>
                {outcomes.map(({ labels, value }) => `${labels.outcome}: ${formatNumber(value)}`).join(' · ') ||
                  t('Not asked yet', 'Ikke spurt ennå')}
              </small>
            </div>
            {state && <State up={state.value > 0} />}
          </li>
        );
      })}
    </ul>
  );
}

function Errors({ errors }: Pick<RuntimeView, 'errors'>) {
  if (!errors.length) return <Empty icon="yes" title={t('No errors since the start', 'Ingen feil siden oppstart')} />;
  return (
    <Table headings={[t('When', 'Når'), t('What', 'Hva'), 'Server', t('Reference in the log', 'Referanse i loggen')]}>
      {errors.map(({ at, what, serverId, reference }) => (
        <tr key={reference}>
          <td>{formatMoment(at)}</td>
          <td>
            <Markup text={say(what)} />
          </td>
          <td>{serverId}</td>
          <td>
            <code>{reference}</code>
          </td>
        </tr>
      ))}
    </Table>
  );
}

const Overview = ({ runtime }: { runtime: RuntimeView }) => (
  <>
    <div class="stats">
      <Stat
        label={t('Running for', 'Har kjørt i')}
        value={formatDuration(runtime.uptimeSeconds * SECOND)}
        note={`${formatNumber(Math.round(runtime.memoryBytes / 2 ** 20))} MiB · ${runtime.database}`}
      />
      <Stat
        label={t('Decisions', 'Avgjørelser')}
        value={sumOf(runtime, 'decisions_total')}
        note={t('Since the start', 'Siden oppstart')}
      />
      <Stat
        label={t('Model queue', 'Modellkø')}
        value={sumOf(runtime, 'model_queue_depth')}
        note={t('Waiting or under way', 'Venter eller pågår')}
      />
      <Stat
        label={t('Outbox', 'Utboks')}
        value={sumOf(runtime, 'outbox_depth')}
        note={t('Waiting to be sent', 'Venter på å bli sendt')}
      />
    </div>
    <div class="columns">
      <Card title={t('Shards', 'Sharder')}>
        <Shards runtime={runtime} />
      </Card>
      <Card title={t('Models', 'Modeller')}>
        <Models runtime={runtime} />
      </Card>
    </div>
    <Card title={t('Recent errors', 'Siste feil')}>
      <Errors errors={runtime.errors} />
    </Card>
    <Card
      title={t('Global limits', 'Globale grenser')}
      about={t('Set in the environment or in .env.', 'Settes i miljøet eller i .env.')}
    >
      <ul class="rows">
        {runtime.limits.map(({ name, value, about }) => (
          <li key={name}>
            <div>
              <code>{name}</code>
              <small>{say(about)}</small>
            </div>
            <strong>{formatNumber(value)}</strong>
          </li>
        ))}
      </ul>
    </Card>
  </>
);

export function Runtime() {
  const runtime = useGet<RuntimeView>('api/operator/runtime');
  useEffect(() => {
    const timer = setInterval(() => document.hidden || reloadAll(), REFRESH);
    return () => clearInterval(timer);
  }, []);
  return (
    <Page title={t('Runtime', 'Drift')} about={t('How this process is doing.', 'Hvordan denne prosessen har det.')}>
      <Loaded from={runtime}>{(data) => <Overview runtime={data} />}</Loaded>
    </Page>
  );
}
