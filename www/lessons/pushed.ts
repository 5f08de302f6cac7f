import { beside, formulas, type Lesson, reynolds } from "./lesson.ts";

const WAVE_NUMBER = "k = sqrt(i*omega*re_st)";

const TRACTION = formulas({
  define: WAVE_NUMBER,
  top_u: "traction(real(k*exp(i*omega*t)/tanh(k)))",
  top_v: "free",
  exact_u: "real(exp(i*omega*t)*sinh(k*y)/sinh(k))",
});

const FROM_REST = "start=impulsive&nx=2&ny=20&dt=0.004&steps=1000";

const WOMERSLEY = `nx=2&ny=24&dt=0.01&steps=200&re=50&re_st=50&top_u=0&${formulas({
  define: WAVE_NUMBER,
  force_x: "omega*re_st*cos(omega*t)",
  exact_u: "imag(exp(i*omega*t)*(1 - cosh(k*(y - 0.5))/cosh(k/2)))",
})}`;

export const pushed: Lesson = {
  id: "pushed",
  title: "Pushed, not dragged",
  summary: "Traction, and Womersley flow",
  experiments: [
    {
      title: "A traction",
      question:
        "Take the sliding wall away, and apply the very stress that it exerted. Nothing now tells the top of the fluid how fast to go. How does it move in the computation?",
      choices: [
        "Exactly as the wall did",
        "As the wall did, but for a small error",
        "A quarter of a period later",
      ],
      answer: 1,
      setup: `${TRACTION}&probe=0.5_1&chart=probe&${beside("")}`,
      look: "This case is pushed by a traction, and the pinned case is dragged by the wall. The probe is at the very top. Compare its swing in the two.",
      watch: ["channel"],
      figures: ["swing", "lag", "unknowns"],
      explanation: [
        "A boundary can be given its velocity or its stress, but not both. The flow supplies the other, so the exact solution is the same.",
        "A given velocity is built into the nodes, and is exact. A traction is only a load. The top nodes become unknowns, and have errors like the rest.",
      ],
    },
    {
      title: "Forgetting the start",
      question:
        "Start both flows from rest. Under the wall, the transient dies at the rate π² / ReSt. How fast does it die under the traction?",
      choices: ["Just as fast", "Half as fast", "A quarter as fast"],
      answer: 2,
      setup: `${TRACTION}&${FROM_REST}&speed=2&${beside(FROM_REST)}`,
      look: "Again this case is pushed, and the pinned case has the wall. Compare the slopes of the blue and the purple curve, once they have straightened.",
      watch: ["chart"],
      figures: ["decayRate"],
      explanation: [
        "The transient is a flow with the driving switched off. A wall then holds it at both sides, and its slowest shape is sin(πy).",
        "With the traction off, the top is free, and only the floor brakes. The shape is sin(πy/2), twice as long. Diffusion takes four times as long: the rate is $\\pi^2/(4\\,\\mathrm{ReSt})$.",
      ],
    },
    {
      title: "Womersley flow",
      question:
        "Now hold both walls still, and push all the fluid to and fro by a pressure gradient, as the heart does in an artery. At ReSt = 50, where is the swing widest?",
      choices: ["In the middle", "A little way from each wall", "It is the same everywhere"],
      answer: 1,
      setup: `${WOMERSLEY}&probe=0.5_0.82&chart=space-time`,
      look: "Without viscosity, the swing would be 1. Watch the profile's shoulders: the probe is on the upper one. Which fluid turns round first? Then try a slow push, and a fast one.",
      watch: ["profile"],
      controls: [{ ...reynolds(1, 50, 200), label: "ReSt" }],
      figures: ["thickness", "swing", "pushLag"],
      explanation: [
        "The core moves as a plug, a quarter of a period behind the push. Each wall adds a Stokes layer, a damped wave that cancels this motion at the wall.",
        "The wave lags as it goes. At 2.28 δ from the wall it adds most to the core's motion, and the swing is 1.07. Textbooks' Womersley number is $\\alpha = \\tfrac12\\sqrt{\\omega\\,\\mathrm{ReSt}}$, here 8.9.",
      ],
    },
    {
      title: "A slow push",
      question:
        "The push has the amplitude $G = 2\\pi\\,\\mathrm{ReSt}$. Make it ever slower. What does the swing in the middle, divided by $G$, tend to?",
      setup: `${WOMERSLEY}&probe=0.5_0.5`,
      watch: ["profile"],
      isChartless: true,
      controls: [{ ...reynolds(50, 10, 1, 0.1), label: "ReSt" }],
      figures: ["swing", "pushLag"],
      number: "1/8",
      tolerance: "2%",
      hint: "Use the least ReSt, where the flow keeps time with the push.",
      explanation: [
        "With no inertia, each instant is a steady flow: $u'' = -G$, so $u = G\\,y(1 - y)/2$. This is Poiseuille's parabola, and its middle moves at $G/8$.",
      ],
    },
  ],
};
