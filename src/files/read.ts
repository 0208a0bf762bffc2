import Papa from 'papaparse';
import type { Grid } from '../core/grid';

/** The sheets of a file. */
export function readGrids(bytes: Uint8Array, fileName: string): Grid[] {
  const { data } = Papa.parse<string[]>(new TextDecoder().decode(bytes), { skipEmptyLines: true });
  return [{ name: fileName, rows: data }];
}
