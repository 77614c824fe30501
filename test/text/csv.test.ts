import { expect, test } from 'vitest';
import { toCsv } from '../../src/text/csv.js';

const cellFor = (value) => toCsv([{ value }]).toString().slice('\ufeffvalue\r\n'.length, -2);

test('rows share one header, in UTF-8 that Excel recognises', () => {
  const csv = toCsv([
    { name: 'Åse', age: 7 },
    { name: 'Bo', tags: ['a'], gone: null },
  ]);
  expect(csv.toString()).toBe('\ufeffname,age,tags,gone\r\nÅse,7,,\r\nBo,,"[""a""]",\r\n');
});

test('commas, quotes and line breaks stay inside their cell', () => {
  expect(cellFor('a,"b"\nc')).toBe('"a,""b""\nc"');
});

test.each(['=1+1', '+47', '-2', '@SUM(A1)', '  =1', '\u200b=1', '＝1'])('%j is text, not a formula', (text) => {
  expect(cellFor(text)).toBe(`'${text}`);
});

test('a spreadsheet that splits on semicolons finds no formula either', () => {
  expect(cellFor('a;=1+1')).toBe(`"a;'=1+1"`);
});

test('numbers stay numbers, and an id keeps all its digits', () => {
  expect(cellFor(-2)).toBe('-2');
  expect(cellFor('900000000000000011')).toBe("'900000000000000011");
});

test('rows that are lists get no row of numbers above them', () => {
  expect(
    toCsv([
      ['item', 'by'],
      ['=drill', 'Ada'],
    ]).toString(),
  ).toBe("\ufeffitem,by\r\n'=drill,Ada\r\n");
});
