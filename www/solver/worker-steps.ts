// In the worker: steps a run for a short while, and gathers what the page asked for.

import { Run } from "../../pkg/wasm/rayleigh_channel.js";
import { adaptationKey, type StepsReply, type StepsRequest } from "./protocol.ts";
import { isSteadyCase } from "./steady.ts";
import { adaptationFor, adaptations, failureOf, workTowards } from "./worker-rounds.ts";

/** Long enough that waiting for the page's next request costs little; too short to be felt. */
const SLICE_MS = 40;

const runs = new Map<string, Run>();

type Answer = Omit<StepsReply, "memoryBytes">;

function keepOnly(kept: Map<string, { free(): void }>, names: string[]): void {
  for (const [name, thing] of kept) {
    if (names.includes(name)) continue;
    kept.delete(name);
    thing.free();
  }
}

function runFor({ key, spec, instruments, frames }: StepsRequest): Run {
  const text = JSON.stringify(spec);
  const run =
    runs.get(key) ?? (spec.adapt ? Run.ofRound(adaptationFor(spec), spec.adapt) : new Run(text));
  runs.set(key, run);
  run.prepare(text, JSON.stringify(instruments), frames[0] <= frames[1]);
  return run;
}

function solve(request: StepsRequest, deadline: number): Answer {
  const rows: number[] = [];
  const reply: Pick<
    StepsReply,
    "layout" | "caveat" | "frames" | "columns" | "snapshots" | "failure"
  > = {
    frames: [],
    columns: [],
    snapshots: request.snapshot ? { request: request.snapshot, ofStep: [] } : undefined,
  };

  let run: Run | undefined;
  let step = request.from;
  try {
    run = runFor(request);
    if (request.wantsLayout) reply.layout = JSON.parse(run.layout());
    do {
      if (!run.approach(step, request.focus)) continue;
      const wantsFrame = step >= request.frames[0] && step <= request.frames[1];
      const reading = run.read(wantsFrame, step % request.columnStride === 0);
      const { row, frame, column } = reading;
      reading.free();
      rows.push(...row);
      if (frame) reply.frames.push([step, frame]);
      if (frame && request.snapshot)
        reply.snapshots?.ofStep.push([step, JSON.parse(run.snapshot(request.snapshot))]);
      if (column) reply.columns.push([step, column]);
      step++;
    } while (step <= request.to && performance.now() < deadline);
    if (isSteadyCase(request.spec)) reply.caveat = JSON.parse(run.caveat());
  } catch (error) {
    reply.failure = failureOf(error, run ? run.step() + 1 : 0);
  }
  return { ...reply, rows: Float64Array.from(rows), reached: run?.step() ?? 0 };
}

/** A run on the newest mesh estimates its error as it goes, so that it need not be solved twice. */
function withOwnEstimate(answer: Answer, request: StepsRequest): Answer {
  const [run, { spec }] = [runs.get(request.key), request];
  const hasEnded = spec.adapt && run && adaptations.get(adaptationKey(spec))?.learnFrom(run);
  return hasEnded ? { ...answer, rounds: workTowards(0, request, 0) } : answer;
}

/** A run that asks for rounds of adaptation has no steps until those are done. */
export function takeSteps(request: StepsRequest): Answer {
  const deadline = performance.now() + SLICE_MS;
  const { key, keep, spec, wantsEstimate } = request;
  keepOnly(runs, keep);
  keepOnly(adaptations, [...keep, adaptationKey(spec)]);
  const round = spec.adapt ?? 0;
  if (!wantsEstimate && (round === 0 || runs.has(key)))
    return withOwnEstimate(solve(request, deadline), request);

  // A mesh's estimate is known once the next mesh is.
  const rounds = workTowards(wantsEstimate ? round + 1 : round, request, deadline);
  const reached = runs.get(key)?.step() ?? 0;
  const noSteps = { rounds, reached, rows: new Float64Array(), frames: [], columns: [] };
  if (wantsEstimate) return noSteps;
  if (rounds.failure) return { ...noSteps, failure: rounds.failure };
  if (rounds.newest < round && !rounds.stop) return { ...noSteps, isAdapting: true };
  return { ...solve(request, deadline), rounds };
}

/** The buffers to hand over rather than copy. */
export function buffersOf({ rows, frames, columns }: StepsReply): Transferable[] {
  return [rows.buffer, ...[...frames, ...columns].map(([, array]) => array.buffer)];
}
