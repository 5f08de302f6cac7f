// The chooser's headings, and the flows under each. A group of six fills a row.

export const GROUPS: { title: string; ids: string[] }[] = [
  {
    title: "Simple flows",
    ids: ["tutorial", "sudden-start", "traction", "womersley", "entry", "still-water"],
  },
  {
    title: "Eddies",
    ids: ["taylor-green", "kovasznay", "cavity", "oscillating-lid", "wedge", "step"],
  },
  {
    title: "Bodies and shaped walls",
    ids: ["cylinder", "aerofoil", "constriction", "bearing", "peristalsis", "collapsible"],
  },
  {
    title: "Heat and pipes",
    ids: ["heated-cavity", "benard", "graetz", "oscillating-pipe", "sphere", "vortex-breakdown"],
  },
  {
    title: "Layers and instabilities",
    ids: ["plate", "shear-layer", "tollmien-schlichting", "taylor-couette", "expansion"],
  },
];
