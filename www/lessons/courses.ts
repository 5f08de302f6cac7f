// The two courses, week by week. The page's list and the syllabus in docs/courses.md follow this.

import { adaptivity } from "./adaptivity.ts";
import { assembly } from "./assembly.ts";
import { boundaryLayer } from "./boundary-layer.ts";
import { cavity } from "./cavity.ts";
import { convergence } from "./convergence.ts";
import { creeping } from "./creeping.ts";
import { elements } from "./elements.ts";
import { heat } from "./heat.ts";
import { history } from "./history.ts";
import { infSup } from "./inf-sup.ts";
import { instability } from "./instability.ts";
import type { Lesson } from "./lesson.ts";
import { manufactured } from "./manufactured.ts";
import { movingWall } from "./moving-wall.ts";
import { onset } from "./onset.ts";
import { periodic } from "./periodic.ts";
import { pipes } from "./pipes.ts";
import { pushed } from "./pushed.ts";
import { separation } from "./separation.ts";
import { shapes } from "./shapes.ts";
import { stabilisation } from "./stabilisation.ts";
import { starts } from "./starts.ts";
import { thinLayer } from "./thin-layer.ts";
import { wake } from "./wake.ts";
import { wall } from "./wall.ts";
import { whichElement } from "./which-element.ts";

export interface Week {
  topic: string;
  /** To show in the hall. Those of their experiments that take a number are the homework. */
  lessons: Lesson[];
}

const week = (topic: string, ...lessons: Lesson[]): Week => ({ topic, lessons });

export const COURSES: { title: string; weeks: Week[] }[] = [
  {
    title: "Viscous flow and transport",
    weeks: [
      week("Viscosity, and the diffusion of momentum", wall),
      week("Start-up, tractions and pulsating flow", starts, pushed),
      week("Flow in pipes", pipes),
      week("Creeping flow and lubrication", creeping, movingWall),
      week("Inertia in a closed flow", cavity),
      week("Boundary layers", boundaryLayer),
      week("Separation", separation),
      week("Wakes, drag and lift", wake),
      week("Forced and natural convection", heat),
      week("Stability", onset, instability),
    ],
  },
  {
    title: "Finite elements for fluids",
    weeks: [
      week("Shape functions", shapes),
      week("Assembly, and solving the equations", assembly),
      week("Boundary conditions and constraints", periodic),
      week("Stepping in time", history),
      week("Orders of convergence", convergence),
      week("Verification", manufactured),
      week("Mixed elements, and mass", elements, whichElement),
      week("The inf-sup condition", infSup),
      week("Thin layers, wiggles and stabilisation", thinLayer, stabilisation),
      week("Error estimates and adaptivity", adaptivity),
    ],
  },
];
