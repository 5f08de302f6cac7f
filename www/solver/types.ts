// The records that cross from Rust. Their definitions are generated from the Rust types.

export type {
  Catalogue,
  Census,
  Field,
  FinalErrors,
  Format,
  FormulaKey,
  FrameParts,
  LinkContents,
  Oscillation,
  PageInstruments as Instruments,
  PageLayout as Layout,
  Plan as StudyPlan,
  Problem as Case,
  Refined,
  ShapeFunction,
  SideKind,
  Stir,
  Sweep,
  ValueKind,
} from "../../pkg/wasm/rayleigh_channel.js";
