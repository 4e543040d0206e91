import type { VerovioModule } from 'verovio';

// The published types leave these out.
declare module 'verovio/esm' {
  export const LOG_OFF: number;
  export function enableLog(level: number, module: VerovioModule): void;
}
