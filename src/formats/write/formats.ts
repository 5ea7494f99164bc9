export const RESULT_FORMATS = ['table', 'json', 'csv', 'xlsx', 'svg', 'html'] as const;
export const REPORT_FORMATS = ['table', 'json', 'csv', 'xlsx'] as const;

export type ResultFormat = (typeof RESULT_FORMATS)[number];
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export const FILE_TYPES: Record<ResultFormat, { extension: string; mediaType: string }> = {
  table: { extension: 'txt', mediaType: 'text/plain; charset=utf-8' },
  json: { extension: 'json', mediaType: 'application/json; charset=utf-8' },
  csv: { extension: 'csv', mediaType: 'text/csv; charset=utf-8' },
  xlsx: {
    extension: 'xlsx',
    mediaType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  },
  svg: { extension: 'svg', mediaType: 'image/svg+xml; charset=utf-8' },
  html: { extension: 'html', mediaType: 'text/html; charset=utf-8' },
};

export function isReportFormat(format: ResultFormat): format is ReportFormat {
  return REPORT_FORMATS.some((reportFormat) => reportFormat === format);
}
