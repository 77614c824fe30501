import type { ComponentChildren } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Me } from '../http/console/views.js';
import { change, csrfToken, reloadAll, request, signedOut } from './api.js';
import { formatDate, roleName, t } from './language.js';
import type { Destination } from './pages/index.js';
import { Brand, Preferences } from './parts/brand.js';
import { FormButton, Messages } from './parts/dialog.js';
import { Button, Select } from './parts/forms.js';
import { Icon } from './parts/icon.js';
import { linkTo, OPERATOR, route } from './route.js';
import { useStore } from './store.js';

function SupportBanner({ me, support }: { me: Me; support: NonNullable<Me['support']> }) {
  const { serverId, reason, until } = support;
  useEffect(() => {
    const timer = setTimeout(reloadAll, Math.min(Math.max(until - Date.now(), 0) + 1000, 3_601_000));
    return () => clearTimeout(timer);
  }, [until]);
  const name = me.servers.find(({ id }) => id === serverId)?.name ?? serverId;
  const end = formatDate(until, { timeStyle: 'short' });
  return (
    <div class="banner" role="status">
      <Icon name="warning" />
      <span>
        <strong>
          {t('Support mode in', 'Støttemodus på')} <a href={linkTo(serverId)}>{name}</a> {t('until', 'til')} {end}
        </strong>
        <small title={reason}>
          {t(`All that you do is logged. Reason: ${reason}`, `Alt du gjør, blir logget. Grunn: ${reason}`)}
        </small>
      </span>
      <Button label={t('End support', 'Avslutt støtte')} onPress={() => change('DELETE', 'api/operator/support')} />
    </div>
  );
}

function AreaPicker({ me, area }: { me: Me; area: string }) {
  const options = [
    ...me.servers.map(({ id, name }) => ({ value: id, label: name })),
    ...(me.operator ? [{ value: OPERATOR, label: t('This installation', 'Denne installasjonen') }] : []),
  ];
  if (options.length < 2) return <strong class="area">{options[0]?.label}</strong>;
  return <Select bare label="Server" options={options} value={area} onPick={(id) => location.assign(linkTo(id))} />;
}

function Account({ me, area }: { me: Me; area: string }) {
  const role = me.servers.find(({ id }) => id === area)?.role;
  const signOut = async (everywhere: boolean) => {
    await request('POST', 'auth/logout', { everywhere });
    csrfToken.set('');
    signedOut.set(true);
  };
  const label = t('Sign out', 'Logg ut');
  return (
    <div class="account">
      <span>
        <bdi>{me.user.name}</bdi>
        <small>{role ? roleName(role) : me.operator && t('Operator', 'Operatør')}</small>
      </span>
      <FormButton label={label} look="quiet" submit={label} onSubmit={({ everywhere }) => signOut(!!everywhere)}>
        <label class="choice">
          <input type="checkbox" name="everywhere" />
          {t('Also on my other devices', 'Også på de andre enhetene mine')}
        </label>
      </FormButton>
    </div>
  );
}

interface ShellProps {
  me: Me;
  area: string;
  pages: Destination[];
  /** Shown where there is no page. */
  children?: ComponentChildren;
}

export function Shell({ me, area, pages, children }: ShellProps) {
  const { page } = useStore(route);
  const current = pages.find(({ id }) => id === page) ?? pages[0];
  const [menuOpen, setMenuOpen] = useState(false);
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    document.title = current ? `${current.title} · Portner` : 'Portner';
  });
  const toContent = () => {
    setMenuOpen(false);
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  };
  return (
    <div class="shell">
      <button type="button" class="skip" onClick={toContent}>
        {t('Skip to content', 'Hopp til innholdet')}
      </button>
      <aside class={menuOpen ? 'sidebar open' : 'sidebar'}>
        <div class="top">
          <Brand />
          <bdi class="here">{me.servers.find(({ id }) => id === area)?.name}</bdi>
          <button type="button" class="quiet menu" aria-expanded={menuOpen} onClick={() => setMenuOpen(!menuOpen)}>
            <Icon name="menu" />
            {t('Menu', 'Meny')}
          </button>
        </div>
        <AreaPicker me={me} area={area} />
        <nav aria-label={t('Pages of the console', 'Sider i konsollen')}>
          {pages.map(({ id, title, icon }) => (
            <a
              key={id}
              href={linkTo(area, id)}
              aria-current={id === current?.id ? 'page' : undefined}
              onClick={toContent}
            >
              <Icon name={icon} />
              {title}
            </a>
          ))}
        </nav>
        <Preferences />
        <Account me={me} area={area} />
      </aside>
      <div class="content">
        {me.support && <SupportBanner me={me} support={me.support} />}
        <main ref={main} tabIndex={-1}>
          {current ? <current.View key={current.id} /> : children}
        </main>
      </div>
      <Messages />
    </div>
  );
}
