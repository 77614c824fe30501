import { useState } from 'preact/hooks';
import type { HostedView } from '../../http/console/views.js';
import { plain } from '../../text/markup.js';
import { change } from '../api.js';
import { formatMoment, t } from '../language.js';
import { useGet } from '../load.js';
import { askToConfirm, toast } from '../messages.js';
import { FormButton } from '../parts/dialog.js';
import { Button, SearchField, Select, Switch, TextField, type Values } from '../parts/forms.js';
import { Card, Page, Pager } from '../parts/layout.js';
import { Empty, Loaded } from '../parts/states.js';
import { UserIdField } from './platform-people.js';

type Hosted = HostedView['servers'][number];

const PAGE_SIZE = 50;

const ReasonField = () => (
  <TextField
    required
    name="reason"
    maxLength={300}
    label={t('Reason', 'Grunn')}
    hint={t('The server is told.', 'Serveren får vite det.')}
  />
);

function Interventions({ server: { id: serverId, name } }: { server: Hosted }) {
  const support = ({ reason, minutes }: Values) =>
    change('POST', 'api/operator/support', { serverId, reason, minutes: Number(minutes) });
  const recover = async (values: Values) => {
    await change('POST', 'api/operator/owner', { serverId, ...values });
    toast(t('That person is now the owner.', 'Personen er nå eier.'));
  };
  return (
    <>
      <FormButton
        label={t('Support', 'Støtte')}
        title={t(`Support mode in ${name}`, `Støttemodus på ${name}`)}
        submit="Start"
        onSubmit={support}
      >
        <p>
          {t(
            "You get a server admin's rights, and all that you do is logged.",
            'Du får rettigheter som serveradmin, og alt du gjør, blir logget.',
          )}
        </p>
        <ReasonField />
        <Select
          name="minutes"
          label={t('For how long', 'Hvor lenge')}
          options={['15', '30', '60'].map((value) => ({ value, label: `${value} min` }))}
          value="30"
        />
      </FormButton>
      <FormButton
        label={t('Recover', 'Gjenopprett')}
        title={t(`Name a new owner of ${name}`, `Utpek ny eier av ${name}`)}
        danger
        submit={t('Name as owner', 'Utpek til eier')}
        onSubmit={recover}
      >
        <p>
          {t(
            'For a server that has lost its owner. Name one of its members.',
            'For en server som har mistet eieren sin. Utpek et av medlemmene.',
          )}
        </p>
        <UserIdField />
        <ReasonField />
      </FormButton>
    </>
  );
}

function Row({ server, organisations }: { server: Hosted; organisations: string[] }) {
  const { id, name, organisation, active, present, checkedAt } = server;
  const link = (body: object) => change('PUT', `api/operator/servers/${id}`, body);
  const setActive = async (active: boolean) => {
    const warning = t(`The bot will stop serving **${plain(name)}**.`, `Boten slutter å betjene **${plain(name)}**.`);
    if (active || (await askToConfirm(warning))) await link({ active });
  };
  const notes = [
    id,
    !present && t('the bot has left', 'boten er fjernet'),
    checkedAt && t(`checked ${formatMoment(checkedAt)}`, `sjekket ${formatMoment(checkedAt)}`),
  ];
  const label = t('Organisation', 'Organisasjon');
  return (
    <li>
      <div>
        <bdi>{name}</bdi>
        <small>{notes.filter(Boolean).join(' · ')}</small>
      </div>
      <span class="choice">
        <small aria-hidden="true">{active ? t('Active', 'Aktiv') : t('Inactive', 'Inaktiv')}</small>
        <Switch label={t(`${name} is active`, `${name} er aktiv`)} on={active} onToggle={setActive} />
      </span>
      <span class="tools below">
        {active && present && <Interventions server={server} />}
        <FormButton
          label={label}
          title={name}
          submit={t('Save', 'Lagre')}
          onSubmit={(values) => link({ organisation: values.organisation?.trim() || null })}
        >
          <TextField
            name="organisation"
            label={label}
            maxLength={100}
            defaultValue={organisation ?? ''}
            suggestions={organisations}
          />
        </FormButton>
      </span>
    </li>
  );
}

function Groups({ servers, sought }: { servers: Hosted[]; sought: string }) {
  const [page, setPage] = useState(1);
  const organisations = [...new Set(servers.flatMap(({ organisation }) => organisation ?? []))].sort();
  const fitting = [...organisations, null]
    .flatMap((organisation) => servers.filter((server) => server.organisation === organisation))
    .filter(({ id, name, organisation }) => [id, name, organisation].join(' ').toLowerCase().includes(sought));
  if (!fitting.length) return <Empty icon="servers" title={t('No servers', 'Ingen servere')} />;
  const shown = fitting.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
  return (
    <>
      {[...new Set(shown.map(({ organisation }) => organisation))].map((group) => (
        <Card key={group} title={group ?? t('No organisation', 'Uten organisasjon')}>
          <ul class="rows">
            {shown
              .filter(({ organisation }) => organisation === group)
              .map((server) => (
                <Row key={server.id} server={server} organisations={organisations} />
              ))}
          </ul>
        </Card>
      ))}
      <Pager page={page} pages={Math.ceil(fitting.length / PAGE_SIZE)} onPage={setPage} />
    </>
  );
}

async function check(): Promise<void> {
  await change('POST', 'api/operator/servers/check');
  toast(t('The linked servers are checked.', 'De tilknyttede serverne er sjekket.'));
}

export function Organisations() {
  const hosted = useGet<HostedView>('api/operator/servers');
  const [sought, setSought] = useState('');
  return (
    <Page
      title={t('Servers', 'Servere')}
      about={t(
        'By organisation. An inactive server is not served.',
        'Etter organisasjon. En inaktiv server blir ikke betjent.',
      )}
      tools={
        <>
          <SearchField label={t('Search', 'Søk')} onText={setSought} />
          <Button label={t('Check now', 'Sjekk nå')} onPress={check} />
        </>
      }
    >
      <Loaded from={hosted}>
        {({ servers }) => <Groups key={sought} servers={servers} sought={sought.toLowerCase()} />}
      </Loaded>
    </Page>
  );
}
