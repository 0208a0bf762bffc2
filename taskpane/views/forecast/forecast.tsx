import { Link } from '@fluentui/react-components';
import { useMemo, type ReactElement, type ReactNode } from 'react';
import { capacityFindings, outlookOf } from '../../../src/planning';
import { demandSentences } from '../../../src/planning/sentences';
import { useOverview, usePane, usePart, type Shown } from '../../state/context';
import { Columns, Fold, Note, Paragraph } from '../../ui/layout';
import { GroupChoice } from '../data/reading-options';
import { Questions } from '../findings';
import { Awaiting, NeedsForecast, SitePicker } from '../shared';
import { Capacity } from './capacity';
import { Details } from './details';
import { Cautions, Changes, Headline, OutOfDate } from './headline';
import { Orders } from './orders';
import { Pooling } from './pooling';
import { UnitCard } from './unit-card';

/** Says so where a census was taken for all patients, with the list that overrules it. */
function SteadyCensus({ analysis, plan }: Shown): ReactNode {
  const options = usePart('reading')?.options ?? {};
  const steady = analysis.results
    .filter((result) => result.plan === plan || plan === analysis.system)
    .flatMap(({ findings }) => findings)
    .find(({ code }) => code === 'steady-census');
  if (!steady) return null;
  return (
    <Fold title="Forecast as all patients">
      <Paragraph>
        {plan.members && `${steady.site}: `}
        {steady.message} If it counts one disease, say which.
      </Paragraph>
      <GroupChoice options={options} />
    </Fold>
  );
}

function Forecast(shown: Shown): ReactElement {
  const { analysis, plan, inputs } = shown;
  const pane = usePane();
  const whole = plan === analysis.system;
  const overview = useOverview(shown, whole);
  const outlooks = useMemo(() => outlookOf(plan, inputs), [plan, inputs]);
  const assumed = capacityFindings(plan, inputs).filter(({ severity }) => severity === 'note');
  const site = whole ? undefined : analysis.book.hospitals.find(({ name }) => name === plan.site);
  const orders = (overview.value ?? overview.earlier)?.orders;
  return (
    <>
      <Questions questions={analysis.book.intake.questions} />
      <SitePicker {...shown} />
      <Awaiting outcome={overview} label="Finding the worst constraint" holds>
        {({ headline }) => <Headline {...headline} />}
      </Awaiting>
      <Cautions {...shown} />
      <OutOfDate />
      <Paragraph>{demandSentences(plan)[0]}</Paragraph>
      <Changes {...shown} />
      <Capacity {...shown} outlooks={outlooks} />
      <SteadyCensus {...shown} />
      <Columns>
        {outlooks.map((outlook) => (
          <UnitCard key={outlook.resource} plan={plan} outlook={outlook} />
        ))}
      </Columns>
      {outlooks.some(({ counts }) => counts === 'all') && !analysis.book.settings.country && (
        <Note>
          No country is set, so the forecast does not know your public holidays.{' '}
          <Link inline style={{ fontSize: 'inherit' }} onClick={() => pane.go('settings')}>
            Set the country
          </Link>
        </Note>
      )}
      {assumed.length > 0 && <Note>{assumed.map(({ message }) => message).join(' ')}</Note>}
      <Note>
        The ranges beside the figures should hold the outcome 8 times in 10. The peak is the busiest day,
        whenever it comes, so it can lie above the line. ICU beds include ventilated patients.
      </Note>
      {orders && <Orders orders={orders} scenario={inputs.scenario} />}
      {site ? (
        <Details {...shown} site={site} />
      ) : (
        <Note>Choose one site to see its earlier seasons, its track record and what each model says.</Note>
      )}
      <Pooling book={analysis.book} />
    </>
  );
}

export function ForecastView(): ReactElement {
  return <NeedsForecast view={Forecast} />;
}
