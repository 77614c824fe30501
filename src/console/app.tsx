import { useEffect, useLayoutEffect, useMemo } from 'preact/hooks';
import type { Me, ServerView } from '../http/console/views.js';
import { csrfToken, signedOut } from './api.js';
import { chosenLanguage, language, t, usualLanguage } from './language.js';
import { useRights } from './load.js';
import { operatorPages, serverPages } from './pages/index.js';
import { SignIn } from './pages/sign-in.js';
import { Empty, Loaded } from './parts/states.js';
import { Names } from './people.js';
import { OPERATOR, route } from './route.js';
import { Server, ServerContext } from './server.js';
import { Shell } from './shell.js';
import { useStore } from './store.js';

function InServer({ me, id }: { me: Me; id: string }) {
  const view = useRights<ServerView>(`api/servers/${id}`);
  const names = useMemo(() => new Names(id), [id]);
  const server = useMemo(() => view.data && new Server(view.data, names), [view.data, names]);
  return (
    <ServerContext.Provider value={server}>
      <Shell me={me} area={id} pages={server ? serverPages(server) : []}>
        <Loaded from={view}>{() => <NothingToAdminister />}</Loaded>
      </Shell>
    </ServerContext.Provider>
  );
}

const NothingToAdminister = () => (
  <Empty icon="person" title={t('You administer nothing', 'Du administrerer ingenting')}>
    {t(
      'The console is for admins. If you should be one, ask an admin of your server. In Discord, “myrole” shows your role.',
      'Konsollen er for administratorer. Spør en admin på serveren hvis du skulle vært det. I Discord viser «min rolle» rollen din.',
    )}
  </Empty>
);

function SignedIn({ me }: { me: Me }) {
  const { area } = useStore(route);
  const server = me.servers.find(({ id }) => id === area) ?? me.servers[0];
  if (me.operator && (area === OPERATOR || !server)) return <Shell me={me} area={OPERATOR} pages={operatorPages()} />;
  if (server) return <InServer key={server.id} me={me} id={server.id} />;
  return (
    <Shell me={me} area="" pages={[]}>
      <NothingToAdminister />
    </Shell>
  );
}

export function App() {
  useStore(chosenLanguage);
  useStore(usualLanguage);
  const current = language();
  useEffect(() => {
    document.documentElement.lang = current;
  }, [current]);
  const me = useRights<Me>('api/me');
  useLayoutEffect(() => {
    if (me.data) csrfToken.set(me.data.csrfToken);
    if (me.data?.language) usualLanguage.set(me.data.language);
  }, [me.data]);
  if (useStore(signedOut)) return <SignIn />;
  // The frame outlasts an outage, and the page within it says what is wrong.
  return me.data ? <SignedIn key={current} me={me.data} /> : <Loaded from={me}>{() => null}</Loaded>;
}
