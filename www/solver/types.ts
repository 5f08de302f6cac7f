// The records that cross from Rust. Their definitions are generated from the Rust types.

export type {
  Case,
  Catalogue,
  Census,
  Field,
  Format,
  FrameParts,
  LinkContents,
  Oscillation,
  PageInstruments as Instruments,
  PageLayout as Layout,
  Refined,
  ShapeFunction,
  SideKind,
  Stir,
  Sweep,
  ValueKind,
} from "../../pkg/wasm/rayleigh_channel.js";
