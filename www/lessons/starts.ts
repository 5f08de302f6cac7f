import type { Lesson } from "./lesson.ts";

const FINE = "start=impulsive&nx=2&ny=40&dt=0.002&steps=2000&speed=2";

export const starts: Lesson = {
  id: "starts",
  title: "Exact against impulsive start",
  summary: "How fast a transient dies",
  experiments: [
    {
      title: "The transient",
      question:
        "One run starts on the exact, periodic solution. The other starts from rest. What becomes of the difference between them?",
      choices: ["It grows", "It stays the same", "It dies away"],
      answer: 2,
      setup: "start=impulsive&steps=200&compare=start&speed=2",
      look: "The dashed blue profile starts flat. Watch it close in on the red one, and watch the two error curves meet.",
      watch: ["profile", "chart"],
      figures: ["error"],
      explanation: [
        "The difference is itself a flow, between two walls at rest. Nothing drives it, so viscosity wears it away. It is called the transient.",
        "In the end both runs have the same small error, which comes from the mesh and the time step.",
      ],
    },
    {
      title: "Its decay rate",
      question:
        "Refine the mesh and the time step until their error hardly counts. On a log scale, plot the distance from the periodic solution against time. How does its tail look, for the run from rest?",
      choices: ["Straight", "Ever steeper", "Level"],
      answer: 0,
      setup: FINE,
      look: "The slope of the blue curve is a decay rate. Compare it with π² / ReSt. Then try ReSt = 20.",
      watch: ["chart"],
      controls: ["re_st"],
      figures: ["decayRate", "exactDecayRate"],
      explanation: [
        "The transient is a sum of the shapes $\\sin n\\pi y$. Each decays exponentially, at the rate $n^2\\pi^2/\\mathrm{ReSt}$.",
        "The wiggly ones go first, which is the steep start of the curve. Soon only n = 1 is left, and an exponential is straight on a log scale.",
      ],
    },
    {
      title: "Whose fault is it?",
      question:
        "Back on the tutorial's mesh, the run from rest is still far from the periodic solution at t = 0.5. How much of that is the solver's own error?",
      choices: ["Nearly all of it", "About half", "Less than half"],
      answer: 2,
      setup: "start=impulsive&series=1&t=0.5&paused=1",
      look: "The flow from rest has an exact solution too, as a series. It splits the blue curve into the true start-up flow and the numerical error. Drag the time slider to see their shares change.",
      watch: ["chart"],
      figures: ["error", "transient", "discretisation"],
      explanation: [
        "At t = 0.5, most of this “error” is real: a perfect solver would show it too. The true start-up flow, which the series gives, is itself that far from the periodic solution.",
        "Only the distance from the series to the computed flow is the solver's. Before blaming a method, check that you compare it with the right solution.",
      ],
    },
    {
      title: "A half-life",
      question:
        "Find the ReSt at which the transient, once its tail is straight, halves in each unit of time.",
      setup: FINE,
      watch: ["chart"],
      controls: ["re_st"],
      figures: ["decayRate"],
      number: "pi^2/ln(2)",
      tolerance: "3%",
      hint: "To halve in a time 1, it must decay at the rate $\\ln 2$.",
      explanation: [
        "The slowest shape decays as $\\exp(-\\pi^2 t/\\mathrm{ReSt})$, so $\\mathrm{ReSt} = \\pi^2/\\ln 2$.",
        "That is how long diffusion takes to cross a gap. For water between plates 1 cm apart, the half-life is 7 seconds.",
      ],
    },
  ],
};
