import { type Lesson, meshes } from "./lesson.ts";

const VORTEX =
  "vortex=0.5&re=100&re_st=100&nx=4&ny=4&steps=40&sides=periodic&compare=element&t=0.2&paused=1";

export const elements: Lesson = {
  id: "elements",
  title: "Taylor–Hood against Crouzeix–Raviart",
  summary: "Pressure jumps, and mass",
  experiments: [
    {
      title: "A tie",
      question:
        "On the tutorial's mesh, Crouzeix–Raviart has 510 unknowns and Taylor–Hood has 415. Yet their errors tie. How closely?",
      choices: ["To about 10%", "To three digits", "To rounding"],
      answer: 2,
      setup: "compare=element&field=pressure",
      look: "The colour shows the pressure. Look for any difference between the two runs, in the channels or in the error.",
      watch: ["channel", "chart"],
      figures: ["unknowns", "error", "pressure"],
      explanation: [
        "Both elements have the same biquadratic velocity. They differ only in the pressure, whose job is to keep the flow free of divergence.",
        "A parallel flow has no divergence to begin with. Its pressure is zero, and the extra unknowns have nothing to do.",
      ],
    },
    {
      title: "Pressure",
      question:
        "Add a vortex, so that there is a pressure. In which element can it jump from one cell to the next?",
      choices: ["Taylor–Hood", "Crouzeix–Raviart", "Both"],
      answer: 1,
      setup: `${VORTEX}&field=pressure`,
      look: "The mesh is coarse on purpose, and both channels have one colour scale. Find the low pressure in each eddy, then follow the colour across the mesh lines. Then refine the mesh.",
      watch: ["channel"],
      isChartless: true,
      controls: [meshes(4, 8, 16)],
      figures: ["jump"],
      explanation: [
        "Taylor–Hood stores the pressure at the corners. Neighbours share them, so it is continuous.",
        "Crouzeix–Raviart gives each cell a tilted plane of its own. The true pressure has no jumps, so their size is a measure of the error. They fade as the mesh is refined.",
      ],
    },
    {
      title: "Mass",
      question:
        "The fluid cannot be compressed, so what flows into a cell must flow out. Which element keeps that rule in every single cell?",
      choices: ["Taylor–Hood", "Crouzeix–Raviart", "Both"],
      answer: 1,
      setup: `${VORTEX}&field=flux`,
      look: "Now each cell's colour is the net flux out of it. Teal cells make fluid, and brown cells lose it.",
      watch: ["channel"],
      isChartless: true,
      figures: ["flux", "unknowns"],
      explanation: [
        "Each pressure shape q gives one equation, $\\int q\\,\\nabla\\cdot u = 0$. In Crouzeix–Raviart, q can be 1 in one cell and 0 elsewhere. That equation says that the cell does not leak.",
        "Taylor–Hood's shapes spread over neighbouring cells, so mass balances only on average. Exact balance is what the extra unknowns buy.",
      ],
    },
  ],
};
