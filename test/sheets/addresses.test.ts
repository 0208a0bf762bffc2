import { filledTo } from '../../src/sheets/addresses';

test.each([
  ["='Bed board'!B2+$B2+B$2+$B$2", "='Bed board'!C4+$B4+C$2+$B$2"],
  ['=SUM(Z1:Z9,A:$B,Mine!3:$4)', '=SUM(AA3:AA11,B:$B,Mine!5:$4)'],
  ["='St Mary''s A1'!A1&\"see A1\"", "='St Mary''s A1'!B3&\"see A1\""],
  ['=[1]Q1!A1+Mon:Fri!A1', '=[1]Q1!B3+Mon:Fri!B3'],
  [
    '=LOG10(1E5)+Ward_A1+Beds[Q1]+Beds[[#This Row],[Q2]]',
    '=LOG10(1E5)+Ward_A1+Beds[Q1]+Beds[[#This Row],[Q2]]',
  ],
])('filled two down and one across, %s moves only its relative references', (formula, filled) => {
  expect(filledTo(formula, { row: 4, column: 4 }, { row: 6, column: 5 })).toBe(filled);
});
