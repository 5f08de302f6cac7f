// In the worker: steps a run for a short while, and gathers what the page asked for.

import { Run } from "../../pkg/wasm/rayleigh_channel.js";
import type { StepsReply, StepsRequest } from "./protocol.ts";

/** Long enough that waiting for the page's next request costs little; too short to be felt. */
const SLICE_MS = 40;

const runs = new Map<string, Run>();

function runFor({ key, keep, spec, instruments, frames }: StepsRequest): Run {
  for (const [name, run] of runs) {
    if (keep.includes(name)) continue;
    runs.delete(name);
    run.free();
  }
  const text = JSON.stringify(spec);
  const run = runs.get(key) ?? new Run(text);
  runs.set(key, run);
  run.prepare(text, JSON.stringify(instruments), frames[0] <= frames[1]);
  return run;
}

export function takeSteps(request: StepsRequest): Omit<StepsReply, "memoryBytes"> {
  const deadline = performance.now() + SLICE_MS;
  const rows: number[] = [];
  const reply: Pick<StepsReply, "layout" | "frames" | "columns" | "failure"> = {
    frames: [],
    columns: [],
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
      if (column) reply.columns.push([step, column]);
      step++;
    } while (step <= request.to && performance.now() < deadline);
  } catch (error) {
    const { name, message } = error as Error;
    if (!["NotConverged", "OutOfMemory", "Refused"].includes(name)) throw error;
    const [isOutOfMemory, isRefused] = [name === "OutOfMemory", name === "Refused"];
    reply.failure = { step: run ? run.step() + 1 : 0, message, isOutOfMemory, isRefused };
  }
  return { ...reply, rows: Float64Array.from(rows), reached: run?.step() ?? 0 };
}

/** The buffers to hand over rather than copy. */
export function buffersOf({ rows, frames, columns }: StepsReply): Transferable[] {
  return [rows.buffer, ...[...frames, ...columns].map(([, array]) => array.buffer)];
}
