import { useState, type ReactElement } from 'react';
import { ALL_PATIENTS, diseaseName } from '../../../src/core/diseases';
import { groupDigits } from '../../../src/core/text';
import type { Backtest, ChanceRecord, HospitalBacktest } from '../../../src/forecast/backtest/types';
import { TARGET_NAMES } from '../../../src/forecast/targets';
import { chanceRecords } from '../../../src/pipeline/track-record';
import { RESOURCE_NAMES } from '../../../src/planning';
import { Chart } from '../../chart/chart';
import { recordSpec } from '../../chart/specs';
import type { Shown } from '../../state/context';
import { ChoiceField } from '../../ui/fields';
import { SmallTable } from '../../ui/figures';
import { Card, Paragraph } from '../../ui/layout';

const SCORED_DAYS = [7, 14, 28];

/** All patients first, since they are what is set against the beds. */
function groupsOf(backtest: HospitalBacktest): [name: string, backtest: Backtest][] {
  const all = backtest.groups.find(({ key }) => key === ALL_PATIENTS);
  const diseases = backtest.groups.filter((group) => group !== all);
  const isOwnGroup = backtest.hasUnprefixed && diseases.length !== 1;
  return [
    ...(all ? [['All patients', all.backtest]] : []),
    ...(isOwnGroup ? [[diseases.length > 1 ? 'The diseases together' : 'The epidemic', backtest]] : []),
    ...diseases.map(({ key, backtest: own }) => [diseaseName(key), own]),
  ] as [string, Backtest][];
}

function errorRows({ headline, scores }: Backtest): (string | number)[][] {
  return scores
    .filter(
      ({ target, horizon }) =>
        target === headline?.target && (SCORED_DAYS.includes(horizon) || horizon === headline.horizon),
    )
    .map(({ horizon, error, flatError, coverage80 }) => [
      horizon,
      error.toFixed(1),
      flatError.toFixed(1),
      `${groupDigits(100 * coverage80)}%`,
    ]);
}

interface RecordProps extends Pick<Shown, 'plan' | 'inputs'> {
  readonly backtest: HospitalBacktest;
}

function Forecasts({ backtest, plan }: Omit<RecordProps, 'inputs'>): ReactElement {
  const groups = groupsOf(backtest);
  const [chosen, setChosen] = useState<string>();
  const [name, record] = groups.find(([each]) => each === chosen) ?? groups.at(0) ?? ['', backtest];
  const { trust, headline } = record;
  return (
    <Card title="Track record">
      {groups.length > 1 && (
        <ChoiceField
          label="Patients"
          value={name}
          choices={groups.map(([each]) => [each, each])}
          onChange={setChosen}
        />
      )}
      <Paragraph>{trust}</Paragraph>
      {headline && (
        <>
          <Chart
            title={`Past forecasts at ${plan.site}${groups.length > 1 ? `: ${name}` : ''}`}
            spec={recordSpec(record, headline.target, headline.horizon)}
          />
          <SmallTable
            label={`Past errors: ${TARGET_NAMES[headline.target]}`}
            header={['Days ahead', 'Mean miss', '“Same as today” miss', 'Inside 80% range']}
            rows={errorRows(record)}
          />
        </>
      )}
    </Card>
  );
}

function Chances({ records }: { readonly records: readonly ChanceRecord[] }): ReactElement {
  const [chosen, setChosen] = useState<ChanceRecord['resource']>();
  const { resource, trust, bands } = records.find((record) => record.resource === chosen) ?? records[0];
  return (
    <Card title="Track record of the chance">
      {records.length > 1 && (
        <ChoiceField
          label="Of running out of"
          value={resource}
          choices={records.map((record) => [record.resource, RESOURCE_NAMES[record.resource]])}
          onChange={setChosen}
        />
      )}
      <Paragraph>{trust}</Paragraph>
      <SmallTable
        label="Past chances, and how often they came true"
        header={['Chance given', 'Times', 'Ran out']}
        rows={bands.map(({ label, forecasts, ranOut }) => [label, forecasts, ranOut])}
      />
    </Card>
  );
}

/** How the site's past forecasts did, and its past chances of running out. */
export function TrackRecord({ backtest, plan, inputs }: RecordProps): ReactElement {
  const records = chanceRecords(backtest, plan, inputs);
  return (
    <>
      <Forecasts backtest={backtest} plan={plan} />
      {records.length > 0 && <Chances records={records} />}
    </>
  );
}
