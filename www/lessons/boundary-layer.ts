import { type Choice, formulas, type Lesson, values } from "./lesson.ts";

const LENGTH = 3.5;

/**
 * The plate begins at x = 1. Before it the floor moves with the stream, which so has room to feel
 * the plate coming: a plate that began at the inlet would have far too much shear.
 */
const PLATE = `sides=open&steady=true&re=1000&re_st=1000&lx=${LENGTH}&nx=28&ny=10&${formulas({
  left_u: "1",
  bottom_u: "x < 1",
  top_u: "1",
  top_v: "free",
  right_v: "free",
  refine: "(y < 0.3)*(x > 0.75) + (y < 0.1)*(x > 0.875) + (y < 0.05)*(0.875 < x < 1.25)",
})}&field=u&arrows=0&mesh=0`;

/** At this distance from the leading edge, and this height. */
const placeAt = (s: number, y: number): [number, number] => [
  Number(((1 + s) / LENGTH).toFixed(6)),
  y,
];

const probeAt = (s: number, y: number): string => `probe=${placeAt(s, y).join("_")}`;

function probes(label: string, ...places: [s: number, y: number][]): Choice {
  const name = (s: number, y: number): string => (label === "s" ? `${s}` : `${s}, ${y}`);
  return { label, options: places.map(([s, y]) => [name(s, y), { probe: placeAt(s, y) }]) };
}

const BLASIUS = "profile=none&chart=cut&published=1";

const REYNOLDS = values("Re", "re", 250, 1000, 4000);

export const boundaryLayer: Lesson = {
  id: "boundary-layer",
  title: "The boundary layer",
  summary: "A plate, against Blasius",
  experiments: [
    {
      title: "Along a plate",
      question:
        "The floor moves with a fast stream up to x = 1. From there on it is a plate at rest, and a slow layer grows on it. Go four times as far from the leading edge. How thick is the layer there?",
      choices: ["Just as thick", "Twice as thick", "Four times as thick"],
      answer: 1,
      setup: `${PLATE}&${probeAt(0.5, 0.05)}`,
      look: "The distance along the plate is s = x − 1. Read u at s = 0.5. Then try s = 2: at which height is u about the same?",
      watch: ["channel"],
      isChartless: true,
      controls: [probes("s, y", [0.5, 0.05], [2, 0.05], [2, 0.1], [2, 0.2])],
      figures: ["probe_u"],
      explanation: [
        "Fluid at $s$ has felt the plate for a time $s/U$. In that time, viscosity reaches a height of about $\\sqrt{\\nu s/U}$.",
        "It is the oscillating wall's layer again, with the time of passage in place of the period.",
      ],
    },
    {
      title: "One curve for all",
      question:
        "Measure the height in units of the layer's thickness. Now change the place, or the Reynolds number. How much does the profile change?",
      choices: ["Hardly at all", "It fills out downstream", "It fills out as Re grows"],
      answer: 0,
      setup: `${PLATE}&${BLASIUS}&cuts=1.25_0_1.25_0.4,3_0_3_0.4&cut_field=u`,
      look: "The chart has the profiles at s = 0.25 and 2. Under each lies Blasius's one curve, stretched to suit the place and Re. Try other Re. Where does it fit worst?",
      watch: ["chart"],
      controls: [REYNOLDS],
      figures: [],
      explanation: [
        "A long plate has no length of its own, so $u$ depends only on $\\eta = y\\sqrt{\\mathrm{Re}/s}$. Blasius (1908) found it: $u = f'(\\eta)$, with $2f''' + f f'' = 0$.",
        "The theory needs a thin layer, so it fits worst at a low Re, by the leading edge. At Re = 1000 and s = 2 it is within 0.02.",
      ],
    },
    {
      title: "Where it rubs",
      question:
        "The stream rubs on the plate, and drags it along. Where is the shear stress greatest?",
      choices: [
        "At the leading edge",
        "It is the same all along",
        "Far back, under the thick layer",
      ],
      answer: 0,
      setup: `${PLATE}&${probeAt(0.5, 0.05)}&${BLASIUS}&cuts=bottom&cut_field=shear`,
      look: "The chart is the shear along the floor, with Blasius's. Try four times as far along the plate, and compare.",
      watch: ["chart"],
      controls: [probes("s", [0.125, 0.05], [0.5, 0.05], [2, 0.05])],
      figures: ["wall_shear"],
      explanation: [
        "The shear is the stream's speed over the layer's thickness, so it falls as $1/\\sqrt{s}$. At the edge itself it is infinite, and only the mesh limits the peak.",
        "Yet its sum is finite, and grows as $\\sqrt{s}$. The first quarter of a plate bears half of the drag.",
      ],
    },
    {
      title: "Blasius's number",
      question:
        "The shear on the plate is $c\\,\\sqrt{\\mathrm{Re}/s}$. Measure $c$, where the theory should hold best.",
      setup: `${PLATE}&${probeAt(0.5, 0.05)}&profile=none`,
      watch: ["channel"],
      isChartless: true,
      controls: [probes("s", [0.5, 0.05], [1, 0.05], [2, 0.05]), REYNOLDS],
      figures: ["wall_shear"],
      number: 0.33206,
      tolerance: "3%",
      hint: "The layer is thinnest, beside its length, where the product of Re and s is largest.",
      explanation: [
        "It is the slope of Blasius's curve at the wall, $f''(0)$. Summed along one side of a plate, it gives the drag coefficient $1.328/\\sqrt{\\mathrm{Re}_L}$.",
      ],
    },
  ],
};
