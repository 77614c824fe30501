import { useState } from 'preact/hooks';
import type { Amounts, Answers } from '../answers.js';
import { formatDate, formatNumber, t } from '../language.js';
import { Select } from '../parts/forms.js';
import { Card, Page, Stat, Table } from '../parts/layout.js';
import { Person } from '../parts/names.js';
import { ChannelPicker } from '../parts/pickers.js';
import { Empty, Loaded } from '../parts/states.js';
import { useChannel, useRead, useServer } from '../server.js';

type Report = Answers['assistant.usage'];

const measures = () => [
  { value: 'requests', label: t('Requests', 'Forespørsler'), of: ({ requests }: Amounts) => requests },
  { value: 'tokens', label: t('Tokens', 'Tokener'), of: (used: Amounts) => used.inputTokens + used.outputTokens },
  { value: 'pictures', label: t('Pictures', 'Bilder'), of: ({ pictures }: Amounts) => pictures },
];

/** The least round number, whole also when halved, that the highest bar fits under. */
function ceiling(highest: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(highest));
  return ([2, 4, 6, 8].find((step) => step * magnitude >= highest) ?? 10) * magnitude;
}

function Chart({ bars }: { bars: { day: string; amount: number }[] }) {
  const highest = Math.max(...bars.map(({ amount }) => amount));
  if (!highest)
    return <Empty icon="chart" title={t('Nothing was used in these days', 'Ingenting er brukt disse dagene')} />;
  const top = ceiling(highest);
  return (
    <div class="chart">
      <div class="scale" aria-hidden="true">
        {[top, top / 2, 0].map((mark) => (
          <span key={mark}>{formatNumber(mark, { notation: 'compact' })}</span>
        ))}
      </div>
      <ol>
        {bars.map(({ day, amount }) => {
          const date = formatDate(day, { day: 'numeric', month: 'short', timeZone: 'UTC' });
          const label = `${date}: ${formatNumber(amount)}`;
          return (
            <li key={day} title={label} aria-label={label}>
              <i style={{ height: `${(amount / top) * 100}%` }} />
              <span aria-hidden="true">{date}</span>
            </li>
          );
        })}
      </ol>
    </div>
  );
}

function Figures({ report: { today, caps, total, days, people } }: { report: Report }) {
  const [picked, setPicked] = useState('requests');
  const all = measures();
  const measure = all.find(({ value }) => value === picked);
  const ofCap = (cap: number) =>
    t(`The server's cap is ${formatNumber(cap)}`, `Serverens grense er ${formatNumber(cap)}`);
  const period = t(`Last ${days.length} days`, `Siste ${days.length} dager`);
  return (
    <>
      <div class="stats">
        <Stat
          label={t('Requests today', 'Forespørsler i dag')}
          value={formatNumber(today.requests)}
          note={ofCap(caps.requests)}
        />
        <Stat
          label={t('Pictures today', 'Bilder i dag')}
          value={formatNumber(today.pictures)}
          note={ofCap(caps.pictures)}
        />
        {all.slice(0, 2).map(({ label, of }) => (
          <Stat key={label} label={label} value={formatNumber(of(total))} note={period} />
        ))}
      </div>
      <Card
        title={t('By day', 'Per dag')}
        tools={<Select bare label={t('Measure', 'Mål')} options={all} value={picked} onPick={setPicked} />}
      >
        <Chart bars={days.map((used) => ({ day: used.day, amount: measure?.of(used) ?? 0 }))} />
      </Card>
      {people.length > 0 && (
        <Card title={t('Who uses it most', 'Hvem som bruker mest')} about={period}>
          <Table headings={['Person', ...all.map(({ label }) => label)]}>
            {people.map((person) => (
              <tr key={person.userId}>
                <td>
                  <Person id={person.userId} />
                </td>
                {all.map(({ label, of }) => (
                  <td key={label} data-label={label}>
                    {formatNumber(of(person))}
                  </td>
                ))}
              </tr>
            ))}
          </Table>
        </Card>
      )}
    </>
  );
}

export function Usage() {
  const { serverWide } = useServer().view;
  const report = useRead('assistant.usage', {}, useChannel('assistant.usage'));
  return (
    <Page
      title={t('Usage', 'Forbruk')}
      about={t(
        'How much the model is used. Typed commands cost nothing.',
        'Hvor mye modellen brukes. Kommandoer koster ingenting.',
      )}
      tools={!serverWide && <ChannelPicker action="assistant.usage" />}
    >
      <Loaded from={report}>{(data) => <Figures report={data} />}</Loaded>
    </Page>
  );
}
