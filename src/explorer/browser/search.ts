import { byId, showTexts } from './dom.js';
import type { Explorer } from './explorer.js';
import type { Answers, Question, Reply } from './worker.js';

const script = URL.createObjectURL(new Blob([byId('worker').textContent as string], { type: 'text/javascript' }));

/** One kind of slow question, put to a worker. Its button shows that it is busy meanwhile. */
export class Search<Kind extends keyof Answers> {
  private worker: Worker | null = null;

  constructor(
    private readonly kind: Kind,
    private readonly explorer: Explorer,
    private readonly buttonId: string,
  ) {}

  get isRunning(): boolean {
    return this.worker !== null;
  }

  start(onAnswer: (answer: Answers[Kind]) => void): void {
    this.stop();
    const { graph, source } = this.explorer.workbench;
    const worker = new Worker(script);
    this.worker = worker;
    byId(this.buttonId).setAttribute('aria-busy', 'true');
    worker.onmessage = ({ data }: MessageEvent<Reply<Kind>>) => {
      if (this.worker !== worker) return;
      if (data.isLast) this.stop();
      onAnswer(data.answer);
    };
    worker.onerror = ({ message }) => {
      this.stop();
      showTexts({ problem: `the search for ${this.kind} failed: ${message}` });
    };
    const target = this.explorer.target ?? source;
    worker.postMessage({ kind: this.kind, graph: graph.toData(), source, target } satisfies Question);
  }

  /** Drops the answers that are still to come. */
  stop(): void {
    this.worker?.terminate();
    this.worker = null;
    byId(this.buttonId).removeAttribute('aria-busy');
  }
}
