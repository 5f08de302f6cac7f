// The records that cross from Rust. Their definitions are generated from the Rust types.

export type {
  Case,
  Catalogue,
  Census,
  Field,
  Format,
  FrameParts,
  Instruments,
  Layout,
  LinkContents,
  Oscillation,
  Refined,
  Stir,
  Sweep,
} from "../../pkg/wasm/rayleigh_channel.js";
