// The tutorial's figures, as computed by oomph-lib (Matthias Heil, Andrew Hazel and others).

/** The L2 error at t = 2, to four digits, for each start. */
export const L2_ERROR = { exact: "9.819e-4", impulsive: "2.595e-3" };

export const UNKNOWNS = { "taylor-hood": 415, "crouzeix-raviart": 510 };

export const fourDigits = (number) => Number(number).toExponential(3);

export const finalError = (report) => fourDigits(report.trace.at(-1).l2_error);
