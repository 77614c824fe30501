import { csrfToken } from '../api.js';
import { t } from '../language.js';
import { useGet } from '../load.js';
import { Brand, Preferences } from '../parts/brand.js';
import { Markup } from '../parts/markup.js';
import { Loaded } from '../parts/states.js';
import { rememberAddress, route } from '../route.js';

const TROUBLES: Partial<Record<string, () => string>> = {
  bad_state: () => t('That sign-in has lapsed. Try again.', 'Innloggingen er utløpt. Prøv igjen.'),
  cancelled: () => t('Signing in was cancelled at Discord.', 'Innloggingen ble avbrutt hos Discord.'),
  not_confirmed: () =>
    t('Discord did not confirm the sign-in. Try again.', 'Discord bekreftet ikke innloggingen. Prøv igjen.'),
  spent_link: () => t('That link has lapsed or has been used.', 'Den lenken er utløpt eller brukt.'),
};

const ended = () => t('Your session has ended. Sign in again.', 'Økten din er avsluttet. Logg inn igjen.');

export function SignIn() {
  const ways = useGet<{ discord: boolean }>('auth/ways');
  const trouble = csrfToken.value ? ended() : TROUBLES[route.value.query.get('trouble') ?? '']?.();
  return (
    <main class="sign-in">
      <div class="card">
        <Brand />
        <h1>{t('See and change who may do what', 'Se og endre hvem som kan gjøre hva')}</h1>
        {trouble && (
          <p class="error" role="alert">
            {trouble}
          </p>
        )}
        <Loaded from={ways}>
          {({ discord }) =>
            discord ? (
              <a class="button primary" href="auth/login" onClick={rememberAddress}>
                {t('Sign in with Discord', 'Logg inn med Discord')}
              </a>
            ) : (
              <Markup
                text={t(
                  'Run `portner console` on the machine that runs the bot, and open the link that it prints.',
                  'Kjør `portner console` på maskinen som kjører boten, og åpne lenken du får.',
                )}
              />
            )
          }
        </Loaded>
      </div>
      <Preferences />
    </main>
  );
}
