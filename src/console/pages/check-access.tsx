import { useState } from 'preact/hooks';
import type { Answers } from '../answers.js';
import { t } from '../language.js';
import { Icon } from '../parts/icon.js';
import { Card, Page } from '../parts/layout.js';
import { Markup } from '../parts/markup.js';
import { Avatar, RoleBadge } from '../parts/names.js';
import { ChannelPicker, PersonPicker } from '../parts/pickers.js';
import { Empty, Loaded } from '../parts/states.js';
import type { Named } from '../people.js';
import { useChannel, useRead } from '../server.js';

type Verdicts = Answers['roles.check']['permissions'];

function Permissions({ all, allowed }: { all: Verdicts; allowed: boolean }) {
  const shown = all.filter((each) => each.allowed === allowed);
  return (
    <Card title={`${allowed ? t('May', 'Kan') : t('May not', 'Kan ikke')} · ${shown.length}`}>
      <ul class="rows verdicts">
        {shown.map(({ permission, reason }) => (
          <li key={permission}>
            <span class={allowed ? 'badge good' : 'badge bad'}>
              <Icon name={allowed ? 'yes' : 'no'} />
            </span>
            <code>{permission}</code>
            <small>
              <Markup text={reason} />
            </small>
          </li>
        ))}
      </ul>
    </Card>
  );
}

const Result = ({ person }: { person: Named }) => (
  <Loaded from={useRead('roles.check', { user: person.id }, useChannel('roles.check'))}>
    {({ user, role, source, permissions }) => (
      <>
        <p class="card standing">
          <Avatar {...user} />
          <RoleBadge role={role} />
          <Markup text={source} />
        </p>
        <div class="columns">
          <Permissions all={permissions} allowed />
          <Permissions all={permissions} allowed={false} />
        </div>
      </>
    )}
  </Loaded>
);

export function CheckAccess() {
  const [person, setPerson] = useState<Named>();
  return (
    <Page
      title={t('Check access', 'Sjekk tilgang')}
      about={t('What the bot would decide right now, and why.', 'Hva boten ville avgjort akkurat nå, og hvorfor.')}
      tools={
        <>
          <PersonPicker bare onPick={setPerson} />
          <ChannelPicker action="roles.check" />
        </>
      }
    >
      {person ? (
        <Result person={person} />
      ) : (
        <Card>
          <Empty icon="search" title={t('Pick a person and a channel', 'Velg en person og en kanal')}>
            {t(
              'You get each permission with the fact that decides it.',
              'Du får hver tillatelse med det som avgjør den.',
            )}
          </Empty>
        </Card>
      )}
    </Page>
  );
}
