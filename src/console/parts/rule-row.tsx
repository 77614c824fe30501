import type { Answers } from '../answers.js';
import { capitalised, formatMoment, t } from '../language.js';
import { useServer } from '../server.js';
import { Button } from './forms.js';
import { callSiteFor, canUndo } from './granting.js';
import { Markup } from './markup.js';
import { PersonName } from './names.js';

export function RuleRow({ rule }: { rule: Answers['roles.policy']['rules'][number] }) {
  const server = useServer();
  const { number, words, by, at, scope } = rule;
  const remove = () => server.act('roles.unrule', { number }, callSiteFor(server, 'roles.unrule', scope.id).from);
  return (
    <li>
      <div>
        <Markup text={capitalised(words)} />
        <small>
          {t('Rule', 'Regel')} {number} · <PersonName id={by} /> · {formatMoment(at)}
        </small>
      </div>
      {canUndo(server, rule) && <Button label={t('Remove', 'Fjern')} look="quiet" onPress={remove} />}
    </li>
  );
}
