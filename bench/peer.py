"""Times pyoomph's stepping on one benchmark case: python peer.py OUR_RESULT RESULT_FILE.

It takes the case, and any mesh round bodies, from what `simulate` returned. Start-up and code
generation are not timed.
"""

from __future__ import annotations

import json
import sys
import tempfile
import time
from pathlib import Path

import pyoomph
from pyoomph import expressions as ex
from pyoomph.equations.advection_diffusion import AdvectionDiffusionEquations
from pyoomph.equations.navier_stokes import NavierStokesEquations

MODES = {"taylor-hood": "TH", "crouzeix-raviart": "CR"}
MODELLED = dict(start="impulsive", wall="cos", lx=1, grading=1, bdf=2)
CAVITY = dict(sides="open", left_u="0", right_u="0")
STREAM = dict(sides="open", bdf=2, top_u="0", left_u="6y(1 - y)")
HEATED = dict(top_u="0", pe=1, left_temp="0.5", right_temp="-0.5", initial_temp="0.5 - x")
CELL_EDGES = ([0, 1, 2], [2, 5, 8], [8, 7, 6], [6, 3, 0])


class OurMesh(pyoomph.MeshTemplate):
    def __init__(self, ours: dict):
        super().__init__()
        self.ours = ours

    def define_geometry(self):
        cells, x, y = self.ours["cells"], self.ours["nodes"]["x"], self.ours["nodes"]["y"]
        numbers = [self.add_node(*point) for point in zip(x, y, strict=True)]
        domain, unshared = self.new_domain("domain"), {}
        for cell in cells:
            domain.add_quad_2d_C2(*[numbers[point] for point in cell])
            for places in CELL_EDGES:
                if unshared.pop(cell[places[1]], None) is None:
                    unshared[cell[places[1]]] = [numbers[cell[place]] for place in places]
        ends = {0: "inlet", round(max(x), 9): "outlet"}
        for middle, edge in unshared.items():
            self.add_facet_to_boundary(ends.get(round(x[middle], 9), "solid"), edge, edge[::2])


def speed_squared():
    velocity = ex.var("velocity")
    return pyoomph.IntegralObservables(speed_squared=ex.dot(velocity, velocity))


def stream_equations(case: dict):
    y = ex.var("coordinate_y")
    equations = NavierStokesEquations(mass_density=case["re"], mode=MODES[case["element"]])
    equations += pyoomph.InitialCondition(velocity_x=0, velocity_y=0, degraded_start=False)
    for name, u in {"solid": 0, "inlet": 6 * y * (1 - y)}.items():
        equations += pyoomph.DirichletBC(velocity_x=u, velocity_y=0) @ name
    return equations + pyoomph.DirichletBC(velocity_y=0) @ "outlet" + speed_squared()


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
    # As in our solver, the wall is at rest in the history, and a cavity's sides win its corners.
    slide = ex.cos(case["omega"] * time_now) * ex.heaviside(time_now - case["dt"] / 2)
    wall_speeds = {"bottom": 0, "top": slide}
    if is_cavity(case):
        inside = ex.heaviside(x * (1 - x) - 1e-9)
        wall_speeds |= {"top": slide * inside, "left": 0, "right": 0}
    equations = (
        fluid
        + fluid.create_pressure_fixation(value=0)
        + initial_vortex(case["vortex"])
        + speed_squared()
    )
    if not is_cavity(case):
        equations += pyoomph.PeriodicBC("right", offset=[1, 0]) @ "left"
    for wall, speed in wall_speeds.items():
        equations += pyoomph.DirichletBC(velocity_x=speed, velocity_y=0) @ wall
    return equations


def find_eigenvalues(problem: pyoomph.Problem, wanted: dict) -> dict:
    values, _ = problem.solve_eigenproblem(wanted["count"], shift=1j * wanted["peerFrequency"])
    rightmost = values[values.real.argmax()]
    return {"rightmost": [rightmost.real, abs(rightmost.imag)]}


def heated_cavity_equations(case: dict):
    buoyancy = ex.vector(0, case["ra"] * ex.var("theta"))
    mode = MODES[case["element"]]
    fluid = NavierStokesEquations(mass_density=case["re"], mode=mode, bulkforce=buoyancy)
    conducting = 0.5 - ex.var("coordinate_x")
    start = dict(velocity_x=0, velocity_y=0, theta=conducting, degraded_start=False)
    equations = fluid + fluid.create_pressure_fixation(value=0) + speed_squared()
    equations += AdvectionDiffusionEquations("theta", diffusivity=1, space="C2")
    equations += pyoomph.InitialCondition(**start)
    for side in ["left", "right", "bottom", "top"]:
        equations += pyoomph.DirichletBC(velocity_x=0, velocity_y=0) @ side
    return equations + pyoomph.DirichletBC(theta=conducting) @ ["left", "right"]


def measure(ours: dict, folder: str) -> dict | None:
    case = ours["case"]
    with pyoomph.Problem() as problem:
        problem.set_output_directory(folder)
        problem.set_c_compiler("system")  # Its faster choice: optimised element code.
        problem.quiet()
        if "bodies" in case:
            problem += OurMesh(ours)
            problem += stream_equations(case) @ "domain"
        else:
            problem += pyoomph.RectangularQuadMesh(N=[case["nx"], case["ny"]])
            equations = heated_cavity_equations if "ra" in case else channel_equations
            problem += equations(case) @ "domain"
        problem.initialise()

        began = time.perf_counter()
        try:
            for _ in range(case["steps"]):
                problem.solve(timestep=case["dt"] if case["re_st"] else None)
            found = find_eigenvalues(problem, ours["eigenvalues"]) if "eigenvalues" in ours else {}
        except RuntimeError as error:
            if "OomphException" not in str(error):
                raise
            return None
        return found | {
            "ms": 1000 * (time.perf_counter() - began),
            "speedSquared": float(problem.get_mesh("domain").evaluate_observable("speed_squared")),
        }


def main() -> None:
    ours, result_file = json.loads(Path(sys.argv[1]).read_text()), Path(sys.argv[2])
    del sys.argv[1:]  # pyoomph reads the command line too.
    case = ours["case"]
    sides = {} if is_cavity(case) else {"sides": "periodic"}
    heat = HEATED if "ra" in case else {}
    needs = STREAM if "bodies" in case else {**MODELLED, **sides, **heat}
    for key, value in {**needs, "re_st": case["re_st"] and case["re"]}.items():
        if case[key] != value:
            sys.exit(f"The peer needs {key} = {value}, not {case[key]}.")
    with tempfile.TemporaryDirectory() as folder:
        result_file.write_text(json.dumps(measure(ours, folder)))


if __name__ == "__main__":
    main()
