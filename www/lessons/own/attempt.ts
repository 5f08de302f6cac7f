// For what may fail, and can be done without.

/** Gives nothing if it throws, as even naming a storage does where that is forbidden. */
export function attempt<Result>(act: () => Result): Result | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}
