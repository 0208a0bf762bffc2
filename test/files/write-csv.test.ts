import { csvLines } from '../../src/files/write-csv';

test('text cannot run as a formula, and numbers stay numbers', () => {
  expect(csvLines([['=1+1', '@x', '-a\nb', -2, '007']])).toBe(`"'=1+1","'@x","'-a\nb",-2,007\n`);
});

test('blanks are empty, and commas and quotes are quoted', () => {
  expect(csvLines([[null, NaN, 'A, "B"'], [1.5]])).toBe(',,"A, ""B"""\n1.5\n');
});
