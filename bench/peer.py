"""Times pyoomph's stepping on one benchmark case: python peer.py CASE_JSON RESULT_FILE.

The case is complete, as `simulate` returns it. Start-up and code generation are not timed.
"""

from __future__ import annotations

import json
import sys
import tempfile
import time
from pathlib import Path

import pyoomph
from pyoomph import expressions as ex
from pyoomph.equations.navier_stokes import NavierStokesEquations

MODES = {"taylor-hood": "TH", "crouzeix-raviart": "CR"}
MODELLED = dict(start="impulsive", wall="cos", lx=1, grading=1, bdf=2)
CAVITY = dict(sides="open", left_u="0", right_u="0")


def is_cavity(case: dict) -> bool:
    return CAVITY.items() <= case.items()


def initial_vortex(amplitude: float):
    phase_x, phase_y = 2 * ex.pi * ex.var("coordinate_x"), 2 * ex.pi * ex.var("coordinate_y")
    return pyoomph.InitialCondition(
        velocity_x=amplitude * ex.cos(phase_x) * ex.sin(phase_y),
        velocity_y=amplitude * ex.sin(phase_x) * (1 - ex.cos(phase_y)),
        degraded_start=False,  # BDF2 from the first step, as in our solver.
    )


def channel_equations(case: dict):
    fluid = NavierStokesEquations(mass_density=case["re"], mode=MODES[case["element"]])
    time_now, x = ex.var("time"), ex.var("coordinate_x")
    # As in our solver, the wall is still at rest in the history, and a cavity's sides win its corners.
    slide = ex.cos(case["omega"] * time_now) * ex.heaviside(time_now - case["dt"] / 2)
    wall_speeds = {"bottom": 0, "top": slide}
    if is_cavity(case):
        inside = ex.heaviside(x * (1 - x) - 1e-9)
        wall_speeds |= {"top": slide * inside, "left": 0, "right": 0}
    velocity = ex.var("velocity")
    equations = (
        fluid
        + fluid.create_pressure_fixation(value=0)
        + initial_vortex(case["vortex"])
        + pyoomph.IntegralObservables(speed_squared=ex.dot(velocity, velocity))
    )
    if not is_cavity(case):
        equations += pyoomph.PeriodicBC("right", offset=[1, 0]) @ "left"
    for wall, speed in wall_speeds.items():
        equations += pyoomph.DirichletBC(velocity_x=speed, velocity_y=0) @ wall
    return equations


def measure(case: dict, folder: str) -> dict | None:
    with pyoomph.Problem() as problem:
        problem.set_output_directory(folder)
        problem.set_c_compiler("system")  # Its faster choice: optimised element code.
        problem.quiet()
        problem += pyoomph.RectangularQuadMesh(N=[case["nx"], case["ny"]])
        problem += channel_equations(case) @ "domain"
        problem.initialise()

        began = time.perf_counter()
        try:
            for _ in range(case["steps"]):
                problem.solve(timestep=case["dt"])
        except RuntimeError as error:
            if "OomphException" not in str(error):
                raise
            return None
        return {
            "ms": 1000 * (time.perf_counter() - began),
            "speedSquared": float(problem.get_mesh("domain").evaluate_observable("speed_squared")),
        }


def main() -> None:
    case, result_file = json.loads(sys.argv[1]), Path(sys.argv[2])
    del sys.argv[1:]  # pyoomph reads the command line too.
    sides = {} if is_cavity(case) else {"sides": "periodic"}
    for key, value in {**MODELLED, **sides, "re_st": case["re"]}.items():
        if case[key] != value:
            sys.exit(f"The peer needs {key} = {value}, not {case[key]}.")
    with tempfile.TemporaryDirectory() as folder:
        result_file.write_text(json.dumps(measure(case, folder)))


if __name__ == "__main__":
    main()
