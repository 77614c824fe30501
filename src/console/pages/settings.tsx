import type { Route, Visibility } from '../../access/policy.js';
import type { Answers } from '../answers.js';
import { roleName, t } from '../language.js';
import { FormButton } from '../parts/dialog.js';
import { Button, Form, type Option, Select } from '../parts/forms.js';
import { Card, Page } from '../parts/layout.js';
import { PlaceName } from '../parts/names.js';
import { channelOptions } from '../parts/pickers.js';
import { SettingsOf } from '../parts/settings.js';
import { Loaded } from '../parts/states.js';
import { useRead, useServer } from '../server.js';

type Channels = Answers['server.channels'];

interface ChoiceProps {
  label: string;
  about: string;
  options: Option[];
  value?: string;
  save(value: string): Promise<void>;
}

const Choice = ({ about, save, ...select }: ChoiceProps) => (
  <li>
    <div>
      {select.label}
      <small>{about}</small>
    </div>
    <Form inline submit={t('Save', 'Lagre')} onSubmit={({ value = '' }) => save(value)}>
      <Select bare key={select.value} name="value" {...select} />
    </Form>
  </li>
);

function Newcomers() {
  const server = useServer();
  return (
    <Card title={t('Newcomers', 'Nykommere')}>
      <Loaded from={useRead('roles.policy')}>
        {({ defaultRole }) => (
          <ul class="rows">
            <Choice
              label={t('Default role', 'Standardrolle')}
              about={t('Choose guest where people must be vetted first.', 'Velg gjest hvis folk må godkjennes først.')}
              options={(['member', 'guest'] as const).map((value) => ({ value, label: roleName(value) }))}
              value={defaultRole}
              save={(role) => server.act('roles.default', { role })}
            />
          </ul>
        )}
      </Loaded>
    </Card>
  );
}

function Routing({ routes }: Channels) {
  const server = useServer();
  const options = [{ value: '', label: t('Nowhere', 'Ingen steder') }, ...channelOptions(server)];
  const route = (kind: Route, label: string, about: string) => (
    <Choice
      label={label}
      about={about}
      options={options}
      value={routes[kind]}
      save={(channel) => server.act('server.route', { kind, channel })}
    />
  );
  return (
    <Card title={t('Where the bot reports', 'Hvor boten melder fra')}>
      <ul class="rows">
        {route(
          'moderation',
          t('Moderation log', 'Moderasjonslogg'),
          t('Every access change and deletion.', 'Hver tilgangsendring og sletting.'),
        )}
        {route('errors', t('Errors', 'Feil'), t('With a reference to the log.', 'Med en referanse til loggen.'))}
        {route(
          'feedback',
          t('Feedback', 'Tilbakemeldinger'),
          t('What members send with “feedback”.', 'Det medlemmer sender med «tilbakemelding».'),
        )}
      </ul>
    </Card>
  );
}

function Confidential({ confidential }: Channels) {
  const server = useServer();
  const mark = (channel: string | undefined, state: string) => server.act('server.confidential', { channel, state });
  const others = channelOptions(server).filter(({ value }) => !confidential.includes(value));
  return (
    <Card
      title={t('Confidential channels', 'Konfidensielle kanaler')}
      about={t(
        'Personal data is shown in full there, and masked elsewhere.',
        'Der vises personopplysninger i sin helhet. Ellers skjules de.',
      )}
      tools={
        others.length > 0 && (
          <FormButton
            label={t('Add a channel', 'Legg til kanal')}
            icon="plus"
            submit={t('Save', 'Lagre')}
            onSubmit={({ channel }) => mark(channel, 'on')}
          >
            <p>
              {t(
                'Everyone who can read the channel may then see personal data in full.',
                'Alle som kan lese kanalen, kan da se personopplysninger i sin helhet.',
              )}
            </p>
            <Select required name="channel" label={t('Channel', 'Kanal')} options={others} />
          </FormButton>
        )
      }
    >
      <ul class="rows">
        {confidential.map((id) => (
          <li key={id}>
            <div>
              <PlaceName id={id} />
            </div>
            <Button label={t('Remove', 'Fjern')} look="quiet" onPress={() => mark(id, 'off')} />
          </li>
        ))}
        {!confidential.length && <li class="none">{t('None', 'Ingen')}</li>}
      </ul>
    </Card>
  );
}

function Listing({ visibility }: Channels) {
  const server = useServer();
  const names: Record<Visibility, string> = {
    public: t('Listed for all', 'Vises for alle'),
    restricted: t('Listed for those who may use it', 'Vises for dem som kan bruke den'),
    hidden: t('Hidden', 'Skjult'),
  };
  const options = Object.entries(names).map(([value, label]) => ({ value, label }));
  const actions = server.view.skills.flatMap(({ name: group, actions }) =>
    actions.map((value) => ({ value, label: value, group })),
  );
  return (
    <Card
      title={t('Actions in help', 'Handlinger i hjelpen')}
      about={t(
        'Who finds an action listed. It changes no right.',
        'Hvem som ser en handling i listene. Det endrer ingen rettigheter.',
      )}
      tools={
        <FormButton
          label={t('Change one', 'Endre en')}
          submit={t('Save', 'Lagre')}
          onSubmit={(values) => server.act('server.visibility', values)}
        >
          <Select name="action" label={t('Action', 'Handling')} options={actions} />
          <Select name="visibility" label={t('Visibility', 'Synlighet')} options={options} />
        </FormButton>
      }
    >
      <ul class="rows">
        {Object.entries(visibility).map(([action, shown]) => (
          <li key={action}>
            <div>
              <code>{action}</code>
            </div>
            {names[shown]}
          </li>
        ))}
        {!Object.keys(visibility).length && <li class="none">{t('None is changed', 'Ingen er endret')}</li>}
      </ul>
    </Card>
  );
}

export function Settings() {
  const server = useServer();
  return (
    <Page title={t('Server settings', 'Serverinnstillinger')} about={server.view.name}>
      {server.anywhere('server.settings') && (
        <Card title={t('Language and time', 'Språk og tid')}>
          <SettingsOf
            skill="server"
            suggestions={{ language: ['English', 'norsk'], zone: Intl.supportedValuesOf('timeZone') }}
          />
        </Card>
      )}
      <Newcomers />
      <Loaded from={useRead('server.channels')}>
        {(channels) => (
          <>
            <Routing {...channels} />
            <Confidential {...channels} />
            <Listing {...channels} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
