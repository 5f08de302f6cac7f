import { beside, type Choice, defined, formulas, type Lesson, reynolds } from "./lesson.ts";

const PIPE = "geometry=axisymmetric";

const POISEUILLE = `${PIPE}&steady=true&lx=3&nx=3&ny=4&top_u=0&force_x=8&${formulas({
  define: "R = 0.5",
  top_y: "R",
})}&mesh=0`;

const SHAKEN = "lx=3&nx=2&ny=16&dt=0.0125&steps=160";

const WOMERSLEY = `${PIPE}&lx=2&nx=2&ny=24&dt=0.01&steps=200&re=27&re_st=27&top_u=0&${formulas({
  define: "k = sqrt(i*omega*re_st)",
  force_x: "4*cos(omega*t)",
  exact_u: "real(4*exp(i*omega*t)*(1 - besseli(0, k*y)/besseli(0, k))/k^2)",
})}&mesh=0`;

/** Seen from the sphere, the wall moves with the stream. */
const SPHERE = `${PIPE}&sides=open&steady=true&re=0&re_st=0&lx=6&nx=24&ny=5&left_u=1&top_u=1&${formulas(
  {
    define: "a = 0.5",
    bodies: "circle(3, 0, a)",
  },
)}&field=speed&streamlines=1&arrows=0&mesh=0&profile=none`;

const PULSES: Choice = { ...reynolds(0.1, 1, 27), label: "ReSt" };

export const pipes: Lesson = {
  id: "pipes",
  title: "Round pipes",
  summary: "Poiseuille, a pulse and a sphere",
  experiments: [
    {
      title: "A narrower pipe",
      question:
        "A steady pressure gradient drives fluid along a round pipe. Halve the pipe's radius, and keep the gradient. How much of the flow is left?",
      choices: ["A quarter", "An eighth", "A sixteenth"],
      answer: 2,
      setup: POISEUILLE,
      look: "The pipe is drawn whole, about its axis. Try other radii, and read the speed on the axis and the flow rate.",
      watch: ["channel"],
      isChartless: true,
      controls: [defined("Radius", "R", 1, 0.5, 0.25)],
      figures: ["fastest", "flow_rate"],
      explanation: [
        "Under the gradient $G$, the profile is $u = G\\,(R^2 - r^2)/4$. A quarter of the speed, through a quarter of the area: $Q = \\pi G R^4/8$, the law of Hagen and Poiseuille.",
        "So an artery that narrows by 16% passes only half of its blood.",
      ],
    },
    {
      title: "The tutorial, rolled up",
      question:
        "Slide a round pipe to and fro, as the tutorial slides its flat wall. Look half a radius in from the wall. How widely does the fluid swing there?",
      choices: ["Less than by a flat wall", "Just as widely", "More widely"],
      answer: 2,
      setup: `${PIPE}&${SHAKEN}&probe=0.5_0.5&chart=probe&mesh=0&profile=none&${beside(SHAKEN)}`,
      look: "The pipe is “this case”, and the flat wall is the “pinned case”. The probe is as deep in both. Compare the swings, and the lags.",
      watch: ["chart"],
      figures: ["swing", "lag"],
      explanation: [
        "The wave runs inwards from all sides, and its rings shrink. That gathers it by $1/\\sqrt{r}$: here by a factor of 1.4. It travels at the same speed as before.",
        "The exact solution has a Bessel function where the channel's has a sinh: $I_0(kr)/I_0(k)$.",
      ],
    },
    {
      title: "A pulse",
      question:
        "Held steady, a pressure gradient drives the middle of a pipe at speed 1. Now it swings to and fro, as fast as the pulse does in the aorta. How fast does the middle move?",
      choices: ["At 1, but late", "At about a half", "At about a fortieth"],
      answer: 2,
      setup: `${WOMERSLEY}&probe=0.5_0&chart=probe`,
      look: "The probe is on the axis. Is the profile a parabola? Then try a slower pulse, or a smaller vessel: both lower ReSt.",
      watch: ["profile"],
      controls: [PULSES],
      figures: ["swing", "pushLag"],
      explanation: [
        "The push reverses long before viscosity reaches the axis. The core moves as a plug, held back only by its inertia, and lags by 90°.",
        "Its swing is $4/\\alpha^2$, where $\\alpha = \\sqrt{\\omega\\,\\mathrm{ReSt}}$ is Womersley's number: here 13. Poiseuille's law holds only while $\\alpha$ is below about 1.",
      ],
    },
    {
      title: "A ball in a tube",
      question:
        "In open syrup, a sphere of radius $a$ has Stokes's drag, $6\\pi a$. Let it sink along a tube that is twice as wide as itself. How large is its drag now?",
      choices: ["About 10% larger", "About twice as large", "About six times as large"],
      answer: 2,
      setup: SPHERE,
      look: "We travel with the sphere. Stokes's law gives 9.42 for this one. Then try smaller spheres: how small must one be for the wall not to matter?",
      watch: ["channel"],
      isChartless: true,
      controls: [defined("Radius a", "a", 0.5, 0.25, 0.1, 0.05)],
      figures: ["drag_force"],
      explanation: [
        "It is 5.95 times Stokes's drag. All that the sphere displaces must squeeze back past it, and rub on the wall.",
        "A creeping flow dies away only as $1/r$, so walls are felt from afar. In a tube twenty times as wide as the sphere, they still add 12%.",
      ],
    },
    {
      title: "The wall's correction",
      question:
        "A falling-ball viscometer must allow for its tube, here of radius 1. A small sphere's drag is $6\\pi a/(1 - c\\,a)$. Measure $c$.",
      setup: SPHERE,
      watch: ["channel"],
      isChartless: true,
      controls: [defined("Radius a", "a", 0.5, 0.25, 0.1)],
      figures: ["drag_force"],
      number: 2.1044,
      tolerance: "3%",
      hint: "Solve for $c$, and see it settle as the sphere shrinks.",
      explanation: [
        "This is Faxén's correction. The sphere's disturbance comes back from the wall as a faint current against it, of a strength in proportion to $a$.",
      ],
    },
  ],
};
