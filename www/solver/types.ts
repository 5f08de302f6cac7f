// The records that cross from Rust. Their definitions are generated from the Rust types.

export type {
  Catalogue,
  Census,
  Field,
  Format,
  FormulaKey,
  FrameParts,
  LinkContents,
  Oscillation,
  PageInstruments as Instruments,
  PageLayout as Layout,
  Problem as Case,
  Refined,
  ShapeFunction,
  SideKind,
  Stir,
  Sweep,
  ValueKind,
} from "../../pkg/wasm/rayleigh_channel.js";
