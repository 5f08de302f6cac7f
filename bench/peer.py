"""Times pyoomph's stepping on one benchmark case: python peer.py CASE_JSON RESULT_FILE.

The case is complete, as `simulate` returns it. Start-up and code generation are not timed.
"""

import json
import sys
import tempfile
import time
from pathlib import Path

import pyoomph
from pyoomph import expressions as ex
from pyoomph.equations.navier_stokes import NavierStokesEquations

MODES = {"taylor-hood": "TH", "crouzeix-raviart": "CR"}
MODELLED = dict(start="impulsive", sides="periodic", wall="cos", lx=1, grading=1, bdf=2)


def initial_vortex(amplitude: float):
    phase_x, phase_y = 2 * ex.pi * ex.var("coordinate_x"), 2 * ex.pi * ex.var("coordinate_y")
    return pyoomph.InitialCondition(
        velocity_x=amplitude * ex.cos(phase_x) * ex.sin(phase_y),
        velocity_y=amplitude * ex.sin(phase_x) * (1 - ex.cos(phase_y)),
        degraded_start=False,  # BDF2 from the first step, as in our solver.
    )


def channel_equations(case: dict):
    fluid = NavierStokesEquations(mass_density=case["re"], mode=MODES[case["element"]])
    wall_speeds = {"bottom": 0, "top": ex.cos(case["omega"] * ex.var("time"))}
    velocity = ex.var("velocity")
    equations = (
        fluid
        + fluid.create_pressure_fixation(value=0)
        + initial_vortex(case["vortex"])
        + pyoomph.IntegralObservables(speed_squared=ex.dot(velocity, velocity))
        + pyoomph.PeriodicBC("right", offset=[1, 0]) @ "left"
    )
    for wall, speed in wall_speeds.items():
        equations += pyoomph.DirichletBC(velocity_x=speed, velocity_y=0) @ wall
    return equations


def measure(case: dict, folder: str) -> dict:
    with pyoomph.Problem() as problem:
        problem.set_output_directory(folder)
        problem.set_c_compiler("system")  # Its faster choice: optimised element code.
        problem.quiet()
        problem += pyoomph.RectangularQuadMesh(N=[case["nx"], case["ny"]])
        problem += channel_equations(case) @ "domain"
        problem.initialise()

        began = time.perf_counter()
        for _ in range(case["steps"]):
            problem.solve(timestep=case["dt"])
        return {
            "ms": 1000 * (time.perf_counter() - began),
            "speedSquared": float(problem.get_mesh("domain").evaluate_observable("speed_squared")),
        }


def main() -> None:
    case, result_file = json.loads(sys.argv[1]), Path(sys.argv[2])
    del sys.argv[1:]  # pyoomph reads the command line too.
    for key, value in {**MODELLED, "re_st": case["re"]}.items():
        if case[key] != value:
            sys.exit(f"The peer needs {key} = {value}, not {case[key]}.")
    with tempfile.TemporaryDirectory() as folder:
        result_file.write_text(json.dumps(measure(case, folder)))


if __name__ == "__main__":
    main()
