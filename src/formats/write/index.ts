import type { Report } from '../../model/report.js';
import type { Result } from '../../model/result.js';
import type { ReportFormat, ResultFormat } from './formats.js';
import type { Screen } from './table.js';

export type Content = string | Uint8Array;

// Each writer is loaded when it is first used, so that a command starts fast.

export async function writeResult(
  result: Result,
  format: ResultFormat,
  screen?: Screen,
): Promise<Content> {
  if (format === 'table') return (await import('./table.js')).resultTable(result, screen);
  if (format === 'svg') return (await import('./svg.js')).resultSvg(result);
  if (format === 'html') return (await import('./html.js')).resultHtml(result);
  return (await import('./json.js')).toJson(result);
}

export async function writeReport(report: Report, format: ReportFormat): Promise<Content> {
  if (format === 'table') return (await import('./report.js')).reportTable(report);
  return (await import('./json.js')).toJson(report);
}
