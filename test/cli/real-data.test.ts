import { readdirSync } from 'node:fs';
import { dataPath, describeWithData } from '../support/needs';
import { commandInFolder, parseCsv } from './wardcast';

describeWithData('the command on public data', () => {
  const { wardcast } = commandInFolder();

  test.each(['ensemble', 'northshore'])(
    '%s forecasts every site of every file, in ordered, finite quantiles',
    (method) => {
      const files = readdirSync(dataPath('daily'));
      expect(files.length).toBeGreaterThanOrEqual(10);
      for (const file of files) {
        const { status, stdout } = wardcast(
          'forecast',
          dataPath('daily', file),
          '--method',
          method,
          '--out',
          '-',
        );
        const rows = parseCsv(stdout);
        const unsound = rows.filter((row) => {
          const quantiles = Object.values(row).slice(4).map(parseFloat);
          return !quantiles.every((value, at) => value >= (quantiles[at - 1] ?? 0) && value < 1e7);
        });
        expect({ file, status, unsound, some: rows.length > 0 }).toEqual({
          file,
          status: 0,
          unsound: [],
          some: true,
        });
      }
    },
  );
});
