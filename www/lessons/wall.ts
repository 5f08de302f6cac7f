import type { Choice, Lesson } from "./lesson.ts";

function heights(...ys: number[]): Choice {
  return { label: "Probe at y", options: ys.map((y) => [String(y), { probe: [0.5, y] }]) };
}

export const wall: Lesson = {
  id: "wall",
  title: "The oscillating wall",
  summary: "Couette flow to a Stokes layer",
  experiments: [
    {
      title: "No inertia",
      question:
        "ReSt measures the fluid's inertia against its viscosity. Set it to 0, and shake the upper wall. What shape does the profile take?",
      choices: [
        "A straight line that keeps time with the wall",
        "A parabola",
        "A wave that runs down the gap",
      ],
      answer: 0,
      setup: "re=0&re_st=0&chart=space-time",
      look: "Watch the profile, then the space–time picture. Do its bands stand upright, or lean?",
      watch: ["profile", "chart"],
      figures: ["swing", "lag"],
      explanation: [
        "With no inertia, the forces on every layer must balance at each instant. So the shear stress is the same at all heights, and the profile is straight: Couette flow.",
        "The bands stand upright because all the fluid turns round at once.",
      ],
    },
    {
      title: "The lag",
      question:
        "Now give the fluid inertia: ReSt = 10. When does the fluid at y = 0.7 move fastest to the right?",
      choices: [
        "Just after the wall",
        "About a quarter of a period after the wall",
        "Half a period after the wall",
      ],
      answer: 1,
      setup: "chart=probe",
      look: "The wall is fastest at t = 0, 1 and 2. Find the peaks of the probe's curve. Then try other heights, and watch the swing and the lag.",
      watch: ["chart"],
      controls: [heights(0.9, 0.8, 0.7, 0.5)],
      figures: ["thickness", "swing", "exactSwing", "lag", "exactLag"],
      explanation: [
        "Momentum has to diffuse down from the wall, and that takes time. It travels as a heavily damped wave.",
        "Over each depth $\\delta = \\sqrt{2/(\\omega\\,\\mathrm{ReSt})}$, the swing shrinks by a factor e and falls one radian behind. This δ is the thickness of the Stokes layer.",
      ],
    },
    {
      title: "The depth",
      question: "Make ReSt 100 times larger: 1000. How deep does the motion reach now?",
      choices: ["As deep as before", "A tenth as deep", "A hundredth as deep"],
      answer: 1,
      setup: "re=1000&re_st=1000&ny=24&grading=50&chart=space-time&zoom=1&probe=0.5_0.98216",
      look: "The pictures have zoomed in on the wall: read the y axis. The probe sits one δ below the wall. To see the layer shrink, drag ReSt.",
      watch: ["channel", "profile"],
      controls: ["re_st"],
      figures: ["thickness", "swing", "lag"],
      explanation: [
        "Diffusion spreads as the square root of time, so δ falls as $1/\\sqrt{\\mathrm{ReSt}}$. The rest of the channel never learns that the wall moves.",
        "One δ down, the swing is 1/e = 0.37 and the lag is one radian, 57°, in any thin layer.",
      ],
    },
    {
      title: "Against the wall",
      question:
        "At ReSt = 40, some fluid always moves exactly against the wall: it lags by 180°. How far below the wall is it?",
      setup: "re=40&re_st=40&ny=24&dt=0.0125&steps=160&chart=probe&probe=0.5_0.9",
      watch: ["chart"],
      controls: [heights(0.9, 0.8, 0.7)],
      figures: ["swing", "lag"],
      number: "pi*sqrt(1/(40pi))",
      tolerance: "2%",
      hint: "The lag grows in proportion to the depth, 1 − y.",
      explanation: [
        "The layer moves as $u = e^{-d/\\delta}\\cos(\\omega t - d/\\delta)$ at the depth $d$. So the lag is half a turn at $d = \\pi\\delta$, and here $\\delta = 0.0892$.",
        "Little is left of the swing there: $e^{-\\pi}$, or 4%.",
      ],
    },
  ],
};
