import type { StayColumn } from './columns';
import { spaced } from './vocabulary';

const WHEN = '(date|time|datetime|dttm|dt|dtm|ts|timestamp|at|on|instant)';
const IN = '(admit|admitted|admission|adm|arrival|arrived|in|start|started|begin|from|entry|entered)';
const OUT =
  '(discharge|discharged|disch|dis|dc|departure|departed|out|end|ended|stop|stopped|to|until|exit|left)';
const ICU = '(icu|itu|critical care|intensive care)';
const VENT = '(vent|ventilation|ventilator|mv|imv)';
/** A whole header for a moment: the words around `event` only say that it is a time, or of what. */
const moment = (event: string): RegExp =>
  new RegExp(
    `^((${WHEN}|of|hosp|hospital|inpatient|ip|unit|ward|bed|stay|encounter|transfer|patient) )*${event}( ?${WHEN})*$`,
  );

/** The first pattern that fits a header names its column. */
const STAY_HEADERS: readonly (readonly [StayColumn, RegExp])[] = [
  ['icu_in', moment(`${ICU} ${IN}`)],
  ['icu_out', moment(`${ICU} ${OUT}`)],
  ['vent_in', moment(`(${VENT} ${IN}|intubat(ed|ion))`)],
  ['vent_out', moment(`(${VENT} ${OUT}|extubat(ed|ion))`)],
  ['time_in', moment(IN)],
  ['time_out', moment(OUT)],
  [
    'stay_id',
    /^(mrn|csn|fin|id|patient|encounter|name)$|^(pat|patient|pt|subject|encounter|enc|visit|stay|spell|account|admission|hadm|nhs|medical record|pat enc csn) (id|no|num|number|key|name|mrn)$/,
  ],
  [
    'unit',
    /^(to |current )?(unit|ward|department|dept|location|level of care|care level|care ?unit|nursing unit|bed type|level|accommodation)( (name|type|code))?$/,
  ],
  [
    'ventilated',
    new RegExp(
      `^(on |is |mechanical |mechanically )?(${VENT}|ventilated|vented|intubated)( (flag|y n|yn|status))?$`,
    ),
  ],
  [
    'outcome',
    /^((discharge|disch) )?(outcome|disposition|status|destination)$|^(died|death|deceased|expired|hospital expire)( flag)?$/,
  ],
];

/** What a header would mean in a list of stays. */
export function stayColumnOf(header: string): StayColumn | undefined {
  const text = spaced(header);
  return STAY_HEADERS.find(([, pattern]) => pattern.test(text))?.[0];
}
