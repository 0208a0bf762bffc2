import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { diseasesAt } from '../../../src/core/hospital';
import { MAPPABLE_COLUMNS } from '../../../src/intake';
import type { IntakeOptions } from '../../../src/intake/types';
import { NOT_USED } from '../../../src/sheets/controls';
import { usePane, usePart } from '../../state/context';
import { withMapping } from '../../state/mapping';
import { ChoiceField, type Choice } from '../../ui/fields';
import { Columns, Note, Row, Stack } from '../../ui/layout';
import type { Reading } from '../../work/reading';

export const MEANINGS: readonly Choice<string | undefined>[] = [
  [undefined, NOT_USED],
  ...MAPPABLE_COLUMNS.map(({ column, label, heading }) => [column, label, heading] as const),
];

/** The options as the user last set them, which a reading under way has yet to catch up with. */
export function useOptions(read: IntakeOptions): [IntakeOptions, (intake: IntakeOptions) => void] {
  const pane = usePane();
  return [usePart('edits').intake ?? read, (intake) => void pane.configure({ intake })];
}

/** A table's only disease has columns with no prefix. The menu shows them under that disease, to say whose they are. */
function asShown(column: string | undefined, { book }: Reading): string | undefined {
  const [disease, ...others] = diseasesAt(book?.hospitals ?? []);
  const named = `${disease}_${column}`;
  return others.length === 0 && MEANINGS.some(([known]) => known === named) ? named : column;
}

export function Mapping(reading: Reading): ReactElement {
  const { columns, options: read } = reading;
  const [options, setOptions] = useOptions(read);
  const changed = Object.keys(options.map ?? {}).length + (options.ignore?.length ?? 0) > 0;
  return (
    <>
      <Columns>
        {columns.map(({ header, column, reason }, index) => (
          <Stack key={index} tight>
            <ChoiceField
              label={header}
              beside
              value={asShown(column, reading)}
              // A list of stays has columns that cannot be chosen for a daily table.
              choices={
                MEANINGS.some(([known]) => known === column) ? MEANINGS : [...MEANINGS, [column, `${column}`]]
              }
              onChange={(chosen) => setOptions(withMapping(options, header, chosen))}
            />
            {reason && <Note>Not used because {reason}.</Note>}
          </Stack>
        ))}
      </Columns>
      {changed && (
        <Row>
          <Button size="small" onClick={() => setOptions({ ...options, map: undefined, ignore: undefined })}>
            Undo my changes to the columns
          </Button>
        </Row>
      )}
    </>
  );
}
