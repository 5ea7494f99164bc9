import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { outlineOf, patternsOf, refusalOf } from '../../support/reading.js';

describe('a file as it is saved', () => {
  const ROWS = [
    ['Pattern', 'W1', 'W2'],
    ['Süd – groß', '820', '640'],
    ['Été', '950', '500'],
  ];
  const OUTLINE = 'Süd – groß: 820 640 | Été: 950 500';
  const saved = (separator = ',', end = '\n') => ROWS.map((row) => row.join(separator)).join(end);

  test.each(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'])('in %s', async (encoding) => {
    for (const addBOM of [true, false]) {
      expect(await outlineOf(iconv.encode(saved(), encoding, { addBOM }))).toBe(OUTLINE);
    }
  });

  test.each([',', ';', '\t', '|', ', ', ' ; '])('with the separator %j', async (separator) => {
    for (const end of ['\n', '\r\n', '\r', `${separator}\n\n`]) {
      expect(await outlineOf(saved(separator, end))).toBe(OUTLINE);
    }
  });

  test('with a sep= line, which is not counted as content', async () => {
    expect(await outlineOf(`sep=~\r\n${saved('~', '\r\n')}\x1a`)).toBe(OUTLINE);
  });

  test('with every field in quotes', async () => {
    expect(await outlineOf(`"${saved('", "', '"\n"')}"`)).toBe(OUTLINE);
  });

  test('as JSON from PowerShell', async () => {
    const json = iconv.encode('{"patterns": [[50, 40]]}', 'utf-16le', { addBOM: true });
    expect(await outlineOf(json)).toBe('1: 50 40');
  });

  test.each([
    ['windows-1251', 'Север'],
    ['windows-1250', 'Białystok'],
    ['shift_jis', '新聞用紙'],
    ['gbk', '新闻纸'],
    ['gbk', '荷淮补狗'],
  ])('in %s, only when told so', async (encoding, id) => {
    const bytes = iconv.encode(`id,w1,w2\n${id},820,640`, encoding);
    expect(await refusalOf(bytes)).toMatch(/^Row 2 .*--encoding/);
    expect(await outlineOf(bytes, { encoding })).toBe(`${id}: 820 640`);
  });

  test('not with one foreign byte in UTF-8, or a wrong --encoding', async () => {
    const damaged = Buffer.concat([Buffer.from('Süd '), Buffer.of(0xe9), Buffer.from(',820,640')]);
    expect(await refusalOf(damaged)).toContain('--encoding');
    expect(await refusalOf(damaged, { encoding: 'utf-8' })).toContain('is not valid utf-8');
    expect(await refusalOf(damaged, { encoding: 'klingon' })).toContain('is unknown');
  });
});

describe('numbers', () => {
  test.each([
    ['"1,380",900', [1380, 900]],
    ['"1,380","2,100"', [1380, 2100]],
    ['"1,380.5",900', [1380.5, 900]],
    ['"13,75","12,125"', [13.75, 12.125]],
    ['12.125,24.375', [12.125, 24.375]],
    ['1.380,5;900', [1380.5, 900]],
    ['1.380;900', [1380, 900]],
    ['12,125;24', [12.125, 24]],
    ['0,125;1,250', [0.125, 1.25]],
    ['1\u00a0380,5;1 520', [1380.5, 1520]],
    ["1'380.5;'900", [1380.5, 900]],
    ['820mm,640 MM', [820, 640]],
    ['8.2E+02,６４０', [820, 640]],
    ['0820,.5', [820, 0.5]],
    ['24 3/4",12-1/8 in', [24.75, 12.125]],
    ['"24¾""",⅞″', [24.75, 0.875]],
  ])('%s', async (cells, widths) => {
    const header = cells.includes(';') ? 'w1;w2' : 'w1,w2';
    expect((await patternsOf(`${header}\n${cells}`))[0].widths).toEqual(widths);
  });

  test.each([
    ['20 1/2" 11 3/8" 3/4"\n9⅝ - 20-1/2', '1: 20.5 11.375 0.75 | 2: 9.625 20.5'],
    ['20 1/2", 11 3/8"\n2 x 9 1/4"', '1: 20.5 11.375 | 2: 9.25 9.25'],
    ['13,75 20,5 11\n25 9,25', '1: 13.75 20.5 11 | 2: 25 9.25'],
    ['604,5 604,5\n604,5 301', '1: 604.5 604.5 | 2: 604.5 301'],
    ['50-40,5-60\n30-50', '1: 50 40.5 60 | 2: 30 50'],
    ['13,75;20,5\n25;9,25', '1: 13.75 20.5 | 2: 25 9.25'],
    ['w1;w2;trim\n1,250;2,500;0,5', '1: 1.25 2.5'],
    ['pattern;width\nA;13,75\nA;20,5', 'A: 13.75 20.5'],
  ])('%j', async (text, outline) => expect(await outlineOf(text)).toBe(outline));
});

describe('due', () => {
  const table = (dues: string[]) =>
    ['id;w1;w2;due', ...dues.map((due, row) => `P${row};82;64;${due}`)].join('\n');
  const duesOf = async (...args: Parameters<typeof patternsOf>) =>
    (await patternsOf(...args)).map(({ due }) => due);

  test.each([
    ['2027-03-04', '2027-03-25'],
    ['04/03/2027', '25/03/2027'],
    ['3/4/2027', '3/25/2027'],
    ['3/4/27', '3/25/27'],
    ['4.3.2027', '25.03.2027'],
    ['2027/3/4', '2027年3月25日'],
    ['4-Mar-27', 'Thursday, March 25th, 2027'],
    ['4. März 2027', '25 de marzo de 2027'],
    ['46450', '2027-03-25'],
  ])('%s and %s', async (...dues) => {
    expect(await duesOf(table(dues))).toEqual(['2027-03-04', '2027-03-25']);
  });

  test('times, numbers and blanks', async () => {
    const times = ['3/25/2027 2:30 PM', '3/4/2027 12:05:09 AM', '2027-03-04T06:00+01:00', ''];
    expect(await duesOf(table(times))).toEqual([
      '2027-03-25T14:30',
      '2027-03-04T00:05:09',
      '2027-03-04T06:00+01:00',
      undefined,
    ]);
    expect(await duesOf(table(['2', '-1', '1,5']))).toEqual([2, -1, 1.5]);
    expect(await duesOf(table(['46450']))).toEqual(['2027-03-04']);
  });

  test.each([
    [['04/03/2027', '05/03/2027'], 'mdy', ['2027-04-03', '2027-05-03']],
    [['27/03/04', '27/03/25'], 'ymd', ['2027-03-04', '2027-03-25']],
  ] as const)('%j needs --date-order', async (dues, dateOrder, expected) => {
    expect(await refusalOf(table([...dues]))).toContain(`--date-order ${dateOrder}`);
    expect(await duesOf(table([...dues]), { dateOrder })).toEqual(expected);
  });

  test('day first in one row and month first in another is refused', async () => {
    expect(await refusalOf(table(['25/03/2027', '03/26/2027']))).toContain('Row 3');
  });
});
