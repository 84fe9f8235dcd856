interface PaneStatus {
  algorithm: string;
  metrics: Record<string, number>;
}

/** The page API, as docs/scripting.md describes it. */
declare var binsight: {
  load(scenario: unknown): Promise<void>;
  seek(step: number): Promise<void>;
  play(): void;
  pause(): void;
  status(): { lab: string | null; step: number; steps: number; panes: PaneStatus[] };
  run(scenario: unknown, options?: { summary?: boolean }): Promise<any>;
};
