// How a long export shows its progress, and hears that it was cancelled.

export interface Task {
  report(share: number): void;
  signal: AbortSignal;
}
