import { fold } from './cells';

/** Phrases whose words mean something else apart, and the plain words that stand for them. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  // Protezione Civile: "totale positivi" counts the people now infected, not cases to date.
  [/^(variazione )?totale positivi.*/, 'active'],
  [/^ricoverati con sintomi$/, 'nonicu'],
  [/^dimessi guariti$/, 'recovered'],
  // Sciensano
  [/^total in$/, 'inpatients current'],
  [/^total in resp$/, 'vent current'],
  [/^new in$/, 'new admissions'],
  [/\b(covid|sars cov|c) (19|2)\b/g, 'covid'],
  [/\b(non|not|no|without|other than) (covid|flu|influenza)\b|\ball causes?\b/g, 'noncovid'],
  [
    /\b(intensive|critical) (care|therapy)( units?)?\b|\bterapia intensiva\b|\bsoins intensifs\b|\bi c u\b/g,
    'icu',
  ],
  [/\b(non|not|not in|outside|excl|excluding|without|ex) icu\b/g, 'nonicu'],
  [/\b(non|not|not on|no|excl|excluding|without|ex) (a )?(vent\w*|intubated)\b|\bunventilated\b/g, 'nonvent'],
  [/\b(incl?|including|includes) (icu|vent\w*)( and vent\w*)?\b/g, 'inclusive'],
  [/\bmed(ical)? (and )?surg(ical)?\b|\bg (and )?a\b|\bacute care\b/g, 'floor'],
  [/\bin (house|hospital|hosp|patients?)\b/g, 'inpatients'],
  [/\bin use\b/g, 'occupied'],
  [/\b(to date|so far|running total|since start)\b/g, 'cumulative'],
  [/\b(per|each|previous|prior) day\b|\b(last |past )?24 ?(h|hrs?|hours)\b|\bthis week\b/g, 'new'],
  [/\b(first|1 st) doses?\b|\b(at least )?(one|1) dose\b|\bdose 1\b/g, 'vaccinated'],
  [/\b(positive tests?|tests? positive|tested positive)\b/g, 'cases'],
  [/\bby \w+ date$/, ''],
  [/^(total |new |daily |cumulative )?confirmed$/, '$1cases'],
  [/\b\d{1,2} (am|pm)\b/g, 'current'],
];

/** Each idea that a header can hold, and the words for it. */
const IDEAS = {
  cases: 'case cases positive positives pos infections infected casi positivi casos cas falle faelle',
  vaccinated: 'vaccinated vaccination vaccinations vaccine vaccines vax vacc vaxxed immunized immunised',
  admissions: 'admission admissions admit admits admitted adm adms entries ingressi ingresos aufnahmen',
  starts: 'start starts started initiations transfers',
  intubations: 'intubation intubations',
  deaths:
    'death deaths dead died deceased fatalities expired mortality deceduti deces fallecidos muertes todesfalle',
  recovered: 'recovered recoveries recovery guariti recuperados genesen',
  population: 'population pop catchment popolazione poblacion einwohner',
  hospital:
    'hospital hospitals hosp hospitalized hospitalised inpatient inpatients ip ospedalizzati hospitalizados hospitalises',
  hospitalisations: 'hospitalization hospitalizations hospitalisation hospitalisations',
  floor: 'floor floors ward wards medsurg acute general normalstation',
  nonicu: 'nonicu',
  icu: 'icu icus itu ccu critical intensive uci rea reanimation intensivstation',
  vent: 'vent vents vented ventilator ventilators ventilated ventilation intubated respirator respirators mv imv beatmet',
  nonvent: 'nonvent',
  inclusive: 'inclusive',
  region: 'region regional',
  daily: 'new daily increase incident incidence weekly change nuovi nuevos nouveaux neue',
  cumulative: 'cumulative cum cumul cumulated accumulated running ytd ever acumulados',
  total: 'total totals tot totale all combined overall',
  current: 'census current currently now midnight',
  occupied: 'occupied occupancy used',
  beds: 'bed beds',
  patients: 'patient patients pts pt people persons',
  disease: 'covid coronavirus corona flu influenza rsv',
  part: 'adult adults pediatric paediatric peds',
  suspected: 'suspected probable pui',
  filler:
    'a and as at by for in into of on the to with no n nr num number count counts today day reported confirmed lab ' +
    'mechanical mechanically invasive care unit units served area size value actual observed figures',
  /** Capacity, other patients, shares and forecasts: never a count of the epidemic's patients. */
  other:
    'capacity available avail free empty vacant open staffed licensed surge max maximum limit funded noncovid other ' +
    'rate ratio pct percent percentage share per avg average mean median rolling ma los length stay cost negative ' +
    'tests forecast predicted projected expected target active fully second booster staff nurses',
} as const;

export type Idea = keyof typeof IDEAS;

const IDEA_OF = new Map(
  (Object.keys(IDEAS) as Idea[]).flatMap((idea) =>
    IDEAS[idea].split(' ').map((word) => [word, idea] as const),
  ),
);
const LONGEST_HEADER = 200;

/** A header's words in lower case, with one space between: "inIcuCurrently" is "in icu currently". */
export function spaced(header: string): string {
  const split = header
    .slice(0, LONGEST_HEADER)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2')
    .replaceAll('%', ' percent ');
  return (fold(split).match(/\p{L}+|\d+/gu) ?? []).join(' ');
}

/** A header without case, spaces or punctuation. */
export function squeezed(header: string): string {
  return spaced(header).replaceAll(' ', '');
}

/** A header's words, with each set phrase made one. */
export function wordsOf(header: string): string[] {
  const plain = PHRASES.reduce((text, [phrase, word]) => text.replace(phrase, word), spaced(header));
  return plain.split(' ').filter(Boolean).flatMap(splitRunTogether);
}

export function ideaOf(word: string): Idea | undefined {
  return IDEA_OF.get(word);
}

/** "icubeds" is two known words. */
function splitRunTogether(word: string): string[] {
  for (let cut = 3; !IDEA_OF.has(word) && cut <= word.length - 3; cut++) {
    const halves = [word.slice(0, cut), word.slice(cut)];
    if (halves.every((half) => IDEA_OF.has(half))) return halves;
  }
  return [word];
}
