/** The typed phrases of the first release. Like the lists in first-release.ts, this one never changes. */
export const FIRST_PHRASES: readonly string[] = `create event {title}
(create|add|schedule) [an|a new|new] event [called] {title}
new event {title}
lag arrangement {title}
(lag|opprett|legg til) [et|et nytt|nytt] (arrangement|event) {title}
(lag|opprett|legg til) [en|en ny|ny] (avtale|hendelse) {title}
nytt arrangement {title}
events
calendar
(list|show) [the] (events|calendar)
[list|show] upcoming events
kalender
[vis] (kalender|kalenderen|arrangementer)
[vis] kommende arrangementer
event {event}
show event {event}
(show|when is) {event}
arrangement {event}
vis (arrangement|arrangementet) {event}
(vis|når er) {event}
rsvp {event} {answer}
rsvp (to|for) {event} {answer}
rsvp [to|for] {event}
rsvp (yes|going) (to|for) {event}
rsvp maybe (to|for) {event}
(join|sign me up for|sign up for) {event}
svar {event} {answer}
(svar|rsvp) ({event} ja|ja på {event}|ja til {event})
(svar|rsvp) ({event} kanskje|kanskje på {event}|kanskje til {event})
meld meg på {event}
withdraw from {event}
rsvp [to|for] {event} (no|can't|cant|not going)
rsvp no (to|for) {event}
(withdraw|cancel|remove) [my] rsvp (to|for|from) {event}
meld meg av {event}
rsvp {event} nei
svar {event} (nei|kan ikke|kommer ikke)
svar nei (på|til) {event}
my events
[list|show] my (events|rsvps|signups|sign-ups)
mine arrangementer
[vis] mine (arrangementer|påmeldinger)
arrangementene mine
move {event} to {when}
(move|reschedule|postpone) [event] {event} to {when}
change [the] (time|date) (of|for) {event} to {when}
(postpone|delay) {event} by {when}
move (series|all) {event} to {when}
move next {event} to {when}
flytt {event} til {when}
(flytt|utsett) [arrangement|arrangementet] {event} til {when}
endre (tid|tiden|tidspunkt|dato) (for|på) {event} til {when}
utsett {event} med {when}
flytt (serien|alle) {event} til {when}
flytt neste {event} til {when}
(set|change) [the] (place|location) (of|for) {event} to {place}
(set|change) [the] description (of|for) {event} to {description}
(set|change) [the] end (of|for) {event} to {end}
(set|change) [the] seats (of|for) {event} to {seats}
(set|change) [the] reminders (of|for) {event} to {reminders}
add {extra} [more] (seat|seats) (to|for) {event}
add (a|another) seat (to|for) {event}
(edit|change) [event] {event}
(set|change|edit) {event} (place|location) [to] {place}
(set|change|edit) {event} description [to] {description}
(set|change|edit) {event} seats [to] {seats}
remove [the] {remove} (of|for|from) {event}
require approval for {event}
turn approval {approval} for {event}
rename [event] {event} to {title}
(sett|endre) (sted|stedet) (for|på) {event} til {place}
(sett|endre) (beskrivelse|beskrivelsen) (for|på|av) {event} til {description}
(sett|endre) (slutt|slutten) (for|på) {event} til {end}
(sett|endre) [antall] plasser (for|på) {event} til {seats}
(sett|endre) (påminnelser|påminnelsene) (for|på) {event} til {reminders}
legg til {extra} (plass|plasser) (på|til) {event}
legg til (en|én) plass (på|til) {event}
(endre|rediger) [arrangement|arrangementet] {event}
(sett|endre) {event} sted [til] {place}
(sett|endre) {event} beskrivelse [til] {description}
(sett|endre) {event} plasser [til] {seats}
fjern {remove} (for|fra|på) {event}
krev godkjenning for {event}
slå {approval} godkjenning for {event}
(døp om|omdøp|endre navn på) {event} til {title}
skip {event}
skip [the] next {event}
hopp over {event}
hopp over neste {event}
unskip {event}
ikke hopp over {event}
delete {event}
(delete|cancel|remove) event {event}
cancel {event}
slett {event}
(slett|avlys|fjern) (arrangement|arrangementet) {event}
avlys {event}
undo (delete|deletion|clear) [{event}]
undo
(restore|undelete) {event}
angre (sletting|slettingen) [av {event}]
angre
gjenopprett {event}
clear [the] calendar
(clear|delete) all events
tøm (kalender|kalenderen)
slett (kalender|kalenderen|alle arrangementer)
[list|show] (signups|sign-ups|attendees|rsvps) (for|of) {event}
[list|show] (signups|sign-ups|attendees|rsvps) {event}
(who is|who's) (going|coming) to {event}
attendance (for|at) {event}
[vis] (påmeldte|påmeldinger|deltakere) (til|på|for) {event}
[vis] (påmeldte|påmeldinger|deltakere) {event}
hvem kommer (på|til) {event}
oppmøte (på|for) {event}
accept {user} (for|to) {event}
godta {user} (til|på) {event}
waitlist {user} (for|at) {event}
sett {user} på (venteliste|ventelisten|ventelista) (til|for) {event}
decline {user} for {event}
avslå {user} (til|på) {event}
give {user} [the] (duty|job|task) {duty} (at|for) {event}
assign {user} (as|to) {duty} (at|for) {event}
remove [the] duty (of|from) {user} (at|for) {event}
gi {user} (oppgaven|oppgave) {duty} (på|til) {event}
fjern (oppgaven|oppgave) (til|fra) {user} på {event}
mark {user} [as] {presence} (at|for|from) {event}
(merk|marker|før) {user} [som] {presence} på {event}
event history (for|of) {user}
(events|history) (for|of) {user}
arrangementshistorikk for {user}
(arrangementer|arrangementene|historikk) (for|til) {user}
calendar day [{when}]
today
today's events
([show] calendar|[show] events|what's on|what is on) [for] {when}
kalender dag [{when}]
(i dag|idag)
dagens arrangementer
([vis] kalender|[vis] arrangementer|hva skjer) [for] {when}
calendar week [{when}]
show (calendar|the) week
kalender uke [{when}]
vis (kalender uke|uka|uken)
calendar month [{when}]
show (calendar|the) month
kalender måned [{when}]
vis (kalender måned|måneden)
import [this|the] (calendar|events|ics)
(importer|importér|import) (kalender|kalenderen|arrangementer)
export [the] (calendar|events|ics)
(eksport|eksporter|eksportér) (kalender|kalenderen|arrangementer)
download event {event}
ics [for] {event}
last ned (arrangement|arrangementet) {event}
calendar feed
(make|create|new) [a] [calendar] feed (url|link)
(make|create|new) [a] calendar feed
kalenderlenke
[lag|ny] (kalenderlenke|kalenderfeed|kalender feed)
revoke [the] calendar feed
revoke [the] [calendar] feed [url|link]
(delete|remove) [the] calendar feed
fjern kalenderlenke
(fjern|slett|steng) (kalenderlenke|kalenderlenken|kalenderfeed)
propose [a] (time|times) for {title}
time poll [for] {title}
foreslå [en|et] (tid|tider|tidspunkt) for {title}
foreslå [en] tid til {title}
[show|list] [time] polls
show poll {poll}
[vis] avstemninger
vis avstemning {poll}
close [the] [time] poll [[for] {poll}] [with {slot}]
(avslutt|lukk) (avstemning|avstemningen) [[om] {poll}] [med {slot}]
(cancel|delete) [the] [time] poll [[for] {poll}]
(avlys|slett) (avstemning|avstemningen) [[om] {poll}]
calendar settings
innstillinger for kalender
set calendar {setting} to {value}
sett {setting} for kalender til {value}
remind me {what}
(minn|påminn) meg {what}
[list|show] [my] reminders
[vis] [mine] påminnelser
[vis] påminnelsene mine
(cancel|delete|remove) [my|the] reminder [[to|about] {reminder}]
(avbryt|slett|fjern) (påminnelse|påminnelsen) [[om] {reminder}]
remember that {fact}
please remember that {fact}
husk at {fact}
husk på at {fact}
recall [{query}]
what do you remember [about {query}]
hva husker du [om {query}]
hva husker du {query}
memories [page {page}]
(list|show) (memories|memory)
minner [side {page}]
(vis|list) (minner|minnene|minnet)
(forget|delete) memory {memory}
forget [that] {memory}
(glem|slett) minne {memory}
glem [at] {memory}
clear (memory|memories)
clear (the|channel) memory
tøm (minnet|minne|minner|hukommelsen)
slett (minnet|alle minner)
(generate|draw|create|make) [me] (an image|a picture|a drawing|image) of {prompt}
(lag|tegn|generer) [meg] (et bilde|en tegning|bilde) av {prompt}
propose {text}
new proposal {text}
nytt forslag {text}
jeg foreslår {text}
proposals
(list|show) proposals
forslag
vis (forslag|forslagene)
vote {id} {vote}
vote {vote} [on] [proposal] {id}
vote [on] [proposal] {id} [{vote}]
stem {id} {vote}
stem {vote} [på|til] [forslag] {id}
withdraw [proposal] {id}
trekk [forslag] {id}
trekk tilbake [forslag] {id}
approve [proposal] {id} [{reason}]
godkjenn [forslag] {id} [{reason}]
reject [proposal] {id} [{reason}]
(avvis|avslå) [forslag] {id} [{reason}]
myrole
my role
(what is|what's|whats) my role [here]
min rolle
minrolle
rollen min
hva er (rollen min|min rolle) [her]
(list|show) roles
roles
roller
(vis|list) roller
promote {user} to {role} [(for|until) {until}] [{scope}]
promote {user} to {role} {scope} (for|until) {until}
promote {user} to (a|an) {role} [(for|until) {until}] [{scope}]
make {user} [a|an] {role} [(for|until) {until}] [{scope}]
demote {user} to {role}
promote {user}
(forfrem|promoter) {user} til {role} [(i|for|til|fram til|frem til) {until}] [{scope}]
(forfrem|promoter) {user} til {role} {scope} (i|for|til|fram til|frem til) {until}
gjør {user} til {role} [(i|for|til|fram til|frem til) {until}] [{scope}]
degrader {user} til {role}
forfrem {user}
demote {user} [{scope}]
demote {user} to member [{scope}]
remove {user} [{scope}]
remove {user} (as admin|as contributor|from this channel)
degrader {user} [{scope}]
degrader {user} til medlem [{scope}]
fjern {user} [{scope}]
fjern {user} (som admin|som bidragsyter|fra denne kanalen)
unset {user} [{scope}]
nullstill {user} [{scope}]
step down [{scope}]
(tre av|trekk meg|gå av) [{scope}]
why {target} [for {user}]
hvorfor {target} [for {user}]
who can {target}
hvem kan {target}
check access (for|of) {user}
sjekk (tilgang|tilgangen) (for|til) {user}
(view|show) permissions
permissions
vis tillatelser
tillatelser
map {discordRole} to {role} [{scope}]
koble {discordRole} til {role} [{scope}]
unmap {discordRole} [{scope}]
unmap {discordRole} (from|to) (guest|member|contributor|admin) [{scope}]
koble fra {discordRole} [{scope}]
default role {role}
set [the] default role [to] {role}
standardrolle {role}
sett (standardrolle|standardrollen) til {role}
allow {who} [to|to use] {target} [{scope}]
deny {who} {target} [{scope}]
deny {who} (access to|from) {target} [{scope}]
require {who} for {target} [{scope}]
tillat {who} {target} [{scope}]
nekt {who} {target} [{scope}]
krev {who} for {target} [{scope}]
rules
(list|show) rules
regler
vis regler
(remove|delete) rule {number}
(fjern|slett) regel {number}
block {user} [{scope}]
blokker {user} [{scope}]
unblock {user} [{scope}]
(avblokker|opphev blokkering av|opphev blokkeringen av) {user} [{scope}]
reset (permissions|rules) [{scope}]
(tilbakestill|nullstill) (tillatelser|regler) [{scope}]
discord permissions {state}
(turn|switch) {state} discord permissions
discord-tillatelser {state}
(slå|skru) {state} discord-tillatelser
transfer ownership to {user}
overfør (eierskap|eierskapet) til {user}
help
help [with] {skill}
commands
hjelp
hjelp [med] {skill}
kommandoer
(language|my language) [is] {language}
set [my] language [to] {language}
(språk|mitt språk) {language}
sett (språk|språket|språket mitt|mitt språk) [til] {language}
(timezone|time zone|my timezone|my time zone) [is] {zone}
set [my] (timezone|time zone) [to] {zone}
(tidssone|min tidssone|tidssonen min) [er] {zone}
sett (tidssone|tidssonen|tidssonen min|min tidssone) [til] {zone}
feedback {text}
tilbakemelding {text}
ping
usage
show usage
usage [for] {days} days
forbruk
vis forbruk
forbruk [for] {days} dager
assistant settings
innstillinger for assistent
set assistant {setting} to {value}
set [the|your] persona to {value}
sett {setting} for assistent til {value}
sett personlighet til {value}
audit log [{user}] [{count}]
audit log for {user} [{count}]
(show|view) [the] audit log
audit
revisjonslogg [{user}] [{count}]
revisjonslogg for {user} [{count}]
vis (revisjonslogg|revisjonsloggen)
export audit log
(eksporter|eksport) (revisjonslogg|revisjonsloggen)
my data
(show|send|export) [me] my data
mine data
dataene mine
(vis|send|eksporter) [meg] (mine data|dataene mine)
forget me
(delete|erase) my data
glem meg
slett (mine data|dataene mine)
export [channel] data
(eksporter|eksport) (data|dataene)
install [this] skill
installer (ferdighet|ferdigheten|skill)
(remove|uninstall) skill {skill}
(fjern|avinstaller) (ferdighet|ferdigheten|skill) {skill}
skills
(list|show) skills
ferdigheter
vis ferdigheter
enable {skill} [{scope}]
enable skill {skill} [{scope}]
(aktiver|slå på|skru på) {skill} [{scope}]
aktiver ferdighet {skill} [{scope}]
disable {skill} [{scope}]
disable skill {skill} [{scope}]
(deaktiver|slå av|skru av) {skill} [{scope}]
deaktiver ferdighet {skill} [{scope}]
confine {skill} to {channels}
unconfine {skill}
begrens {skill} til {channels}
frigi {skill}
make {action} {visibility}
visibility {action} {visibility}
gjør {action} {visibility}
synlighet {action} {visibility}
routing
channel routing
kanaloppsett
(send|route) [the] {kind} to {channel}
set [the] {kind} [channel] [to] {channel}
stop sending [the] {kind}
send {kind} til {channel}
slutt å sende {kind}
mark {channel} [as] confidential
mark this channel [as] confidential
unmark {channel} [as] confidential
confidential {state}
merk {channel} som (konfidensiell|fortrolig)
merk denne kanalen som (konfidensiell|fortrolig)
merk {channel} som åpen
konfidensiell {state}
server settings
innstillinger for server
set server {setting} to {value}
sett {setting} for server til {value}`.split('\n');
