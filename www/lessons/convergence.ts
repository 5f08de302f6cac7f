import type { Lesson } from "./lesson.ts";

export const convergence: Lesson = {
  id: "convergence",
  title: "Convergence",
  summary: "Orders, and how to lose them",
  experiments: [
    {
      title: "Orders",
      question:
        "Within each element the velocity is a parabola. Halve the elements' height, with tiny time steps. By what factor does the error fall?",
      choices: ["2", "4", "8"],
      answer: 2,
      setup: "chart=convergence&paused=1",
      look: "Each point is a whole run, computed as you watch. On log–log axes, an error that goes as hⁿ is a line of slope n. Read the slopes of the two solid lines. Then try the other BDF formulas.",
      watch: ["chart"],
      controls: ["bdf"],
      figures: ["spaceOrder", "timeOrder"],
      explanation: [
        "A parabola matches a smooth profile up to its cubic term, so the error goes as h³. Halving h divides it by 8.",
        "In time, each BDF formula's order is its number. With BDF2, halving dt divides the error by 4.",
      ],
    },
    {
      title: "Floors",
      question:
        "Keep the tutorial's 10 rows, and halve the time step again and again. The error comes down to a floor. What sets its height?",
      choices: ["Rounding", "The mesh", "The BDF formula"],
      answer: 1,
      setup: "bdf=3&chart=convergence&paused=1",
      look: "This is BDF3, which gets there sooner. Follow the dashed lines from right to left. In each, one spacing is refined while the other stays as it is.",
      watch: ["chart"],
      figures: ["spaceOrder", "timeOrder"],
      explanation: [
        "The error has two parts, one from the mesh and one from the time step. Refining one leaves the other as a floor.",
        "On the floor, more work buys nothing. Refine whichever part is larger. And to measure one order, first make the other part negligible.",
      ],
    },
    {
      title: "A jump",
      question:
        "Start from rest, so that the wall's velocity jumps from 0 to 1. Measured against the series solution, what order does BDF2 show now?",
      choices: ["First order", "Still second order", "It does not converge"],
      answer: 0,
      setup: "start=impulsive&chart=convergence&paused=1",
      look: "Read the slope against dt. Then make the wall's velocity sin ωt, which starts from zero.",
      watch: ["chart"],
      controls: ["wall"],
      figures: ["timeOrder"],
      explanation: [
        "BDF2 fits a parabola through the history, and across a jump no parabola fits. It acts as if the wall had started a fraction of a step late, which is an error of size dt.",
        "An order is a promise about smooth solutions. With the sine there is no jump, and second order returns.",
      ],
    },
    {
      title: "Plan a run",
      question:
        "The mesh is so fine that its error does not count. With BDF2, what time step would bring the error at t = 2 down to $10^{-5}$?",
      setup: "nx=1&ny=80&dt=0.04&steps=50&t=2&mesh=0&paused=1",
      watch: ["chart"],
      controls: [{ label: "dt", options: [0.04, 0.02, 0.01].map((dt) => [String(dt), { dt }]) }],
      figures: ["error"],
      number: 0.00254,
      tolerance: "5%",
      hint: "Find $C$ in $\\text{error} = C\\,dt^2$, from the shortest step.",
      explanation: [
        "The error is close to $1.54\\,dt^2$. That is what an order is for: three cheap runs tell what a dear one will cost, before it is made.",
      ],
    },
  ],
};
