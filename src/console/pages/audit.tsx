import { useState } from 'preact/hooks';
import type { AuditRow } from '../answers.js';
import { formatDate, formatMoment, roleName, t } from '../language.js';
import { Button, type Option, Select } from '../parts/forms.js';
import { Card, Page, Pager, Table } from '../parts/layout.js';
import { Markup } from '../parts/markup.js';
import { Person, PersonName, placeName } from '../parts/names.js';
import { channelOptions, PersonPicker } from '../parts/pickers.js';
import { Empty, Loaded } from '../parts/states.js';
import { useRead, useServer } from '../server.js';

const PAGE_SIZE = 25;

const outcomes = (): Record<AuditRow['outcome'], [name: string, tone: string]> => ({
  allowed: [t('Allowed', 'Tillatt'), 'good'],
  refused: [t('Refused', 'Nektet'), 'bad'],
  invalid: [t('Invalid', 'Ugyldig'), ''],
  'asked to confirm': [t('Asked to confirm', 'Bedt om bekreftelse'), ''],
  failed: [t('Failed', 'Feilet'), 'warn'],
});

const vias = (): Record<AuditRow['via'], string> => ({
  typed: t('typed', 'skrevet'),
  slash: t('slash command', 'skråstrekkommando'),
  button: t('button', 'knapp'),
  model: t('model', 'modell'),
  console: t('console', 'konsoll'),
});

function Entry({ row }: { row: AuditRow }) {
  const [outcome, tone] = outcomes()[row.outcome];
  const needed = roleName(row.roleNeeded).toLowerCase();
  // An operator's acts are in no channel, and rest on no role.
  const byRole = row.channelId !== null;
  const server = useServer();
  const place = row.channelId ? placeName(server, row.channelId) : t('The server', 'Serveren');
  return (
    <tr>
      <td>
        <Person id={row.userId} /> {row.support && <span class="badge warn">{t('Support', 'Støtte')}</span>}
        <small>
          {byRole ? roleName(row.roleHeld) : t('Operator', 'Operatør')}
          {row.askerId && [' · for ', <PersonName key="asker" id={row.askerId} />]}
        </small>
      </td>
      <td>
        <code>{row.action}</code>
        <small>
          {row.detail && [<Markup key="detail" text={row.detail} />, byRole && ' · ']}
          {byRole && t(`needs ${needed}`, `krever ${needed}`)}
        </small>
      </td>
      <td>
        <span class={`badge ${tone}`}>{outcome}</span>
        <small>{byRole && row.reason}</small>
      </td>
      <td>
        <span class="place" title={place}>
          {place}
        </span>
        <small>
          {vias()[row.via]}
          {row.seenIn !== row.channelId && t(' · private thread', ' · privat tråd')}
        </small>
      </td>
      <td>
        <time title={formatMoment(row.at)}>
          {formatDate(row.at, { month: 'short', day: 'numeric' })}, {formatDate(row.at, { timeStyle: 'short' })}
        </time>
      </td>
    </tr>
  );
}

export function Audit() {
  const server = useServer();
  const [filter, setFilter] = useState<Partial<Record<string, string>>>({ views: 'off' });
  /** Where each page after the first begins. */
  const [cursors, setCursors] = useState<string[]>([]);
  const log = useRead('audit.list', { ...filter, count: PAGE_SIZE, before: cursors.at(-1) });
  const narrow = (name: string, value?: string) => {
    setFilter({ ...filter, [name]: value });
    setCursors([]);
  };
  const select = (name: string, label: string, options: Option[]) => (
    <Select
      bare
      label={label}
      options={[{ value: '', label }, ...options]}
      value={filter[name]}
      onPick={(value) => narrow(name, value)}
    />
  );
  const actions = server.view.skills.flatMap(({ name: group, actions }) => [
    { value: group, label: `${group}.*`, group },
    ...actions.map((value) => ({ value, label: value, group })),
  ]);
  const headings = [t('Who', 'Hvem'), t('What', 'Hva'), t('Outcome', 'Utfall'), t('Where', 'Hvor'), t('When', 'Når')];
  return (
    <Page
      title={t('Audit log', 'Revisjonslogg')}
      about={t('Every decision, in the places where you are admin.', 'Hver avgjørelse, på stedene der du er admin.')}
      tools={
        <Button
          label={t('Export as CSV', 'Eksporter som CSV')}
          icon="download"
          onPress={() => server.download('audit.export', filter)}
        />
      }
    >
      <Card>
        <search class="filters">
          <PersonPicker bare onPick={(person) => narrow('user', person?.id)} />
          {select(
            'channel',
            t('Any channel', 'Alle kanaler'),
            channelOptions(server, server.channelsFor('audit.list')),
          )}
          {select('action', t('Any action', 'Alle handlinger'), [
            { value: 'operator', label: 'operator.*' },
            ...actions,
          ])}
          {select(
            'outcome',
            t('Any outcome', 'Alle utfall'),
            Object.entries(outcomes()).map(([value, [label]]) => ({ value, label })),
          )}
          <label class="choice">
            <input type="checkbox" onChange={(event) => narrow('views', event.currentTarget.checked ? 'on' : 'off')} />
            {t('Page views too', 'Også sidevisninger')}
          </label>
        </search>
        <Loaded from={log}>
          {({ rows, next }) => (
            <>
              {rows.length ? (
                <Table headings={headings}>
                  {rows.map((row) => (
                    <Entry key={row.id} row={row} />
                  ))}
                </Table>
              ) : (
                <Empty icon="list" title={t('Nothing is logged that fits', 'Ingenting i loggen passer')} />
              )}
              <Pager
                page={cursors.length + 1}
                more={!!next}
                onPage={(page) => setCursors([...cursors, next ?? ''].slice(0, page - 1))}
              />
            </>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
