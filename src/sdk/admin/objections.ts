import type { Grounds } from '../../access/delegation/objection.js';
import type { Authority } from '../../access/policy.js';
import type { Standing } from '../../access/resolve.js';
import type { Words } from '../../language.js';
import { mention } from '../../text/markup.js';
import { Forbidden, outranked, Problem } from '../errors.js';
import { reasonWords, roleWords, scopeWords, sourceWords } from '../explain.js';

const FORBIDDEN = {
  'owner untouchable': {
    en: "An owner's access cannot be changed. The owner can hand the server over with `transfer ownership to <user>`.",
    nb: 'Tilgangen til en eier kan ikke endres. Eieren kan gi fra seg serveren med `overfør eierskap til <bruker>`.',
  },
  'only owner': {
    en: 'Only an owner can make, remove or restrict server-wide admins. Ask the owner.',
    nb: 'Bare en eier kan utnevne, fjerne eller begrense en admin for hele serveren. Spør eieren.',
  },
  'fellow admin': {
    en: 'That would lower an admin whom you did not make one. Ask a server admin or the owner.',
    nb: 'Det ville begrenset en admin som du ikke har utnevnt. Spør en serveradmin eller eieren.',
  },
  self: {
    en: 'Nobody raises or extends their own access. Ask another admin.',
    nb: 'Ingen kan heve eller forlenge sin egen tilgang. Spør en annen admin.',
  },
  temporary: {
    en: 'That would outlast your own role, which is temporary. Ask a lasting admin.',
    nb: 'Det ville vart lenger enn din egen rolle, som er midlertidig. Spør en fast admin.',
  },
  'blocks admin': {
    en: 'An admin cannot be blocked. Demote them first.',
    nb: 'En admin kan ikke blokkeres. Degrader vedkommende først.',
  },
};

const POINTLESS = {
  locked: {
    en: 'That is locked or open to all, so no rule touches it. Change the role instead.',
    nb: 'Det er låst eller åpent for alle, så regler gjelder ikke. Endre rollen i stedet.',
  },
  'skill only restricts': {
    en: 'A rule for a whole skill can only restrict. Allow one of its permissions or actions instead.',
    nb: 'En regel for en hel ferdighet kan bare begrense. Tillat heller en av tillatelsene eller handlingene.',
  },
  'nothing to remove': {
    en: 'There is nothing like that to remove in that scope. `view permissions` and `list roles` show what is set where.',
    nb: 'Det er ikke noe slikt å fjerne der. `vis tillatelser` og `roller` viser hva som er satt hvor.',
  },
  'skill on': { en: 'That skill is not switched off there.', nb: 'Den ferdigheten er ikke slått av der.' },
};

const WHO_CAN_LIFT: Record<Authority, Words> = {
  owner: { en: 'an owner', nb: 'en eier' },
  'server admin': { en: 'a server admin', nb: 'en serveradmin' },
  'channel admin': { en: 'an admin', nb: 'en admin' },
};

function wayRound({ source }: Standing): Words {
  if (source.kind === 'assignment') {
    return {
      en: 'An owner can `demote <user> server-wide`.',
      nb: 'En eier kan bruke `degrader <bruker> på hele serveren`.',
    };
  }
  if (source.kind === 'power') {
    return {
      en: 'Take that away in Discord, or have the owner say `discord permissions off`.',
      nb: 'Fjern den i Discord, eller la eieren skrive `discord-tillatelser av`.',
    };
  }
  return source.kind === 'mapping'
    ? {
        en: 'Take that role away in Discord, or `unmap` it.',
        nb: 'Fjern den rollen i Discord, eller bruk `koble fra`.',
      }
    : { en: "Only the bot's operator can change that.", nb: 'Det kan bare botens operatør endre.' };
}

/** The cause, and the way to get it done. */
export function problemOf(grounds: Grounds): Problem {
  switch (grounds.kind) {
    case 'not admin throughout': {
      const where = scopeWords(grounds.scope);
      return outranked({
        en: `That takes **admin** ${where.en}, with no channel left out. Ask a server admin.`,
        nb: `Det krever **admin** ${where.nb}, uten unntak for noen kanal. Spør en serveradmin.`,
      });
    }
    case 'lacks':
      return outranked({
        en: `That would grant \`${grounds.name}\`, which you lack yourself. Ask an admin who has it.`,
        nb: `Det ville gitt \`${grounds.name}\`, som du selv mangler. Spør en admin som har det.`,
      });
    case 'binds you':
      return outranked({
        en: `Rule ${grounds.rule.number} binds you, so you cannot lift it. Ask the owner or another admin.`,
        nb: `Regel ${grounds.rule.number} gjelder deg, så du kan ikke oppheve den. Spør eieren eller en annen admin.`,
      });
    case 'higher authority': {
      const [by, who] = [mention(grounds.by), WHO_CAN_LIFT[grounds.authority]];
      return outranked({
        en: `That would undo what ${by} set as ${who.en}. Only ${who.en} can.`,
        nb: `Det ville opphevet noe ${by} satte som ${who.nb}. Det kan bare ${who.nb}.`,
      });
    }
    case 'too many':
      return new Problem({
        en: `A server can have ${grounds.limit} of those. Remove one first.`,
        nb: `En server kan ha ${grounds.limit} slike. Fjern en først.`,
      });
    case 'skill off': {
      const where = scopeWords(grounds.scope);
      return new Problem({
        en: `Nothing changed: that skill is switched off ${where.en}, and can only be switched on there.`,
        nb: `Ingenting er endret: ferdigheten er slått av ${where.nb}, og kan bare slås på der.`,
      });
    }
    case 'already':
    case 'overruled': {
      const { standing } = grounds;
      const [role, source, way] = [roleWords(standing.role), sourceWords(standing), wayRound(standing)];
      return new Problem(
        grounds.kind === 'already'
          ? {
              en: `Nothing changed: the role is already ${role.en} (${source.en}).`,
              nb: `Ingenting er endret: rollen er allerede ${role.nb} (${source.nb}).`,
            }
          : {
              en: `That would have no effect: the role would still be ${role.en} (${source.en}). ${way.en}`,
              nb: `Det ville ikke hatt noen virkning: rollen ville fortsatt vært ${role.nb} (${source.nb}). ${way.nb}`,
            },
      );
    }
    case 'no effect': {
      const why = reasonWords(grounds.decision);
      return new Problem({
        en: `That rule would have no effect, since this already decides it. ${why.en}`,
        nb: `Regelen ville ikke hatt noen virkning, for dette avgjør allerede saken. ${why.nb}`,
      });
    }
    case 'locked':
    case 'skill only restricts':
    case 'nothing to remove':
    case 'skill on':
      return new Problem(POINTLESS[grounds.kind]);
    case 'owner untouchable':
    case 'blocks admin':
      return new Forbidden(FORBIDDEN[grounds.kind]);
    default:
      return outranked(FORBIDDEN[grounds.kind]);
  }
}
