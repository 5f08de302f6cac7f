// The chooser's headings, and the flows under each.

export const GROUPS: { title: string; ids: string[] }[] = [
  {
    title: "Simple flows",
    ids: ["tutorial", "sudden-start", "traction", "womersley", "entry", "still-water"],
  },
  {
    title: "Eddies and instabilities",
    ids: [
      "taylor-green",
      "kovasznay",
      "cavity",
      "oscillating-lid",
      "shear-layer",
      "tollmien-schlichting",
    ],
  },
  { title: "Thin layers and corners", ids: ["bearing", "plate", "wedge"] },
  {
    title: "Bodies and shaped walls",
    ids: ["cylinder", "aerofoil", "step", "constriction", "peristalsis", "collapsible"],
  },
];
