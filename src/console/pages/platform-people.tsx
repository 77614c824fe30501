import type { ComponentChildren } from 'preact';
import type { PlatformView } from '../../http/console/views.js';
import { change } from '../api.js';
import { formatMoment, t } from '../language.js';
import { useGet } from '../load.js';
import { toast } from '../messages.js';
import { FormButton } from '../parts/dialog.js';
import { Button, TextField, type Values } from '../parts/forms.js';
import { Card, Page } from '../parts/layout.js';
import { Empty, Loaded } from '../parts/states.js';

export const UserIdField = () => (
  <TextField
    required
    name="userId"
    pattern="\d{1,20}|local:[^\/?#]+"
    label={t('User id', 'Bruker-id')}
    hint={t('In Discord: Developer Mode, then Copy User ID.', 'I Discord: Utviklermodus, og så Kopier bruker-ID.')}
  />
);

function People({ people, tool }: { people: PlatformView['blocked']; tool?(userId: string): ComponentChildren }) {
  if (!people.length) return <Empty icon="person" title={t('Nobody', 'Ingen')} />;
  return (
    <ul class="rows">
      {people.map(({ userId, since }) => (
        <li key={`${userId} ${since}`}>
          <div>
            {userId}
            <small>
              {since ? t(`Since ${formatMoment(since)}`, `Siden ${formatMoment(since)}`) : 'DISCORD_OWNER_ID'}
            </small>
          </div>
          {tool?.(userId)}
        </li>
      ))}
    </ul>
  );
}

async function signOut({ userId }: Values): Promise<void> {
  await change('DELETE', `api/operator/sessions/${userId}`);
  toast(t('They are signed out everywhere.', 'Personen er logget ut overalt.'));
}

export function PlatformPeople() {
  const platform = useGet<PlatformView>('api/operator/people');
  const block = t('Block', 'Blokker');
  return (
    <Page
      title={t('People', 'Personer')}
      about={t('What holds for a person in every server.', 'Det som gjelder for en person på alle servere.')}
      tools={
        <FormButton label={t('Sign someone out', 'Logg noen ut')} submit={t('Sign out', 'Logg ut')} onSubmit={signOut}>
          <UserIdField />
        </FormButton>
      }
    >
      <Loaded from={platform}>
        {({ operators, blocked }) => (
          <>
            <Card
              title={t('Blocked everywhere', 'Blokkert overalt')}
              about={t('In every server, and in direct messages.', 'På alle servere, og i direktemeldinger.')}
              tools={
                <FormButton
                  danger
                  label={block}
                  icon="plus"
                  submit={block}
                  onSubmit={({ userId }) => change('PUT', `api/operator/blocks/${userId}`)}
                >
                  <UserIdField />
                </FormButton>
              }
            >
              <People
                people={blocked}
                tool={(id) => (
                  <Button
                    label={t('Unblock', 'Opphev')}
                    look="quiet"
                    onPress={() => change('DELETE', `api/operator/blocks/${id}`)}
                  />
                )}
              />
            </Card>
            <Card
              title={t('Operators', 'Operatører')}
              about={t(
                'Added and removed at the machine, with “portner operator”.',
                'Legges til og fjernes på maskinen, med «portner operator».',
              )}
            >
              <People people={operators} />
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}
