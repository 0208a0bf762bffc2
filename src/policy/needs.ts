import { firstReported } from '../core/series';
import type { Site } from '../core/site';
import type { ModelInfo } from './types';

function has(site: Site, column: string): boolean {
  if (column === 'population') return site.population !== undefined;
  const series = new Map(Object.entries({ ...site.totals, ...site.census })).get(column);
  return series !== undefined && firstReported(series) >= 0;
}

/** "a", "a and b", "a, b and c". */
function listed(needs: ModelInfo['needs']): string {
  const names = needs.map((columns) => columns.join(' or '));
  return [names.slice(0, -1).join(', '), names.at(-1)].filter(Boolean).join(' and ');
}

/** A sentence on the columns that a model needs and a site lacks, or undefined if it has them all. */
export function missingColumns(model: ModelInfo, site: Site): string | undefined {
  const missing = model.needs.filter((columns) => !columns.some((column) => has(site, column)));
  if (missing.length === 0) return undefined;
  const series = missing.filter((columns) => !columns.includes('population'));
  const lacksPopulation = series.length < missing.length;
  const lacks = [
    lacksPopulation && 'no population',
    series.length > 0 && `no recent figures for ${listed(series)}`,
  ];
  const advice = lacksPopulation ? ' Add a population column, with the number of people served.' : '';
  return `${model.title} needs ${listed(model.needs)}, and this site has ${lacks.filter(Boolean).join(' and ')}.${advice}`;
}
