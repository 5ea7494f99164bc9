interface LogMethod {
  (message: string): void;
  (fields: object, message: string): void;
}

/** What a worker needs of a logger. A pino logger is one, and so is `console`. */
export interface Logger {
  debug: LogMethod;
  info: LogMethod;
  warn: LogMethod;
  error: LogMethod;
}
