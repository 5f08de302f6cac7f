//! Small disturbances of a steady flow, which vary as exp(σt); and a run that starts from one.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::{Simulation, State};
use crate::eigen::{self, CellPencil, Eigenpair, Pencil, Rates, Spectrum, Vector};
use crate::element::Field;
use crate::galerkin::{Derivative, Form};
use crate::mesh::Side;
use crate::physics::Physics;
use crate::solve::History;
use crate::{Error, Problem};

pub(crate) const MOST_MODES: usize = 30;

/// A search gives up after so many solves. A hard one takes about a thousand.
const MOST_SOLVES: usize = 12_000;

/// How much of a mode a run starts with, relative to the flow.
const AMPLITUDE: f64 = 1e-3;

/// About the force that keeps a roll of unit size turning at unit speed.
const VISCOUS_DRAG: f64 = 300.0;

type OnShare<'a> = &'a mut dyn FnMut(f64) -> Result<(), Error>;

/// The steady flow that a run started from.
pub(super) struct BaseFlow {
    values: Vec<f64>,
    /// What a disturbance of each nodal value is multiplied by, so that the start's has length
    /// `AMPLITUDE`.
    weights: Vec<f64>,
}

/// The same problem with `steady`, if its stability can be found.
pub(crate) fn steady_case(problem: &Problem) -> Result<Problem, Error> {
    problem.validate_numbers()?;
    let (shape, element) = (Physics::new(problem)?.shape, problem.element());
    let reason = if Side::WALLS.into_iter().any(|wall| shape.is_moving(wall)) {
        "Stability needs walls that keep still, but top_y or bottom_y depends on t.".to_owned()
    } else if !element.is_stable() {
        format!(
            "Stability needs an inf-sup stable element, since {} has false modes of its own. Set \
             element to taylor-hood or crouzeix-raviart.",
            element.title()
        )
    } else if problem.stabilisation() != Default::default() {
        "Stability needs stabilise: none, since stabilisation damps the modes that are sought."
            .to_owned()
    } else {
        return problem.with_text(&[("steady", "true"), ("mode", "0")]);
    };
    Err(Error::InvalidCase(reason))
}

impl Simulation {
    /// The `count` rightmost eigenvalues of a steady problem's solution.
    pub(crate) fn spectrum(&self, count: usize, progress: OnShare) -> Result<Spectrum, Error> {
        eigen::rightmost(&self.pencil(), count, MOST_SOLVES, progress)
    }

    /// One of those, counted from 1. It is an error if the search cannot vouch for it.
    pub(crate) fn eigenpair(&self, mode: usize, progress: OnShare) -> Result<Eigenpair, Error> {
        let mut spectrum = self.spectrum(mode, progress)?;
        let count = spectrum.pairs.len();
        let reason = match (spectrum.shortfall(), spectrum.pairs.pop()) {
            (None, Some(pair)) if count == mode => return Ok(pair),
            (Some(shortfall), _) => shortfall,
            _ => format!("There is no mode {mode}: on so coarse a mesh the flow has {count}."),
        };
        Err(Error::InvalidCase(reason))
    }

    pub(crate) fn pencil(&self) -> Pencil {
        let mut equations = self.solved_equations().expect("a steady problem is solved when made");
        equations.form = with_inertia(equations.form);
        let (system, space, form) = (equations.system(&self.space), &self.space, equations.form);
        let cells = system.domain.cells().map(|cell| CellPencil {
            dofs: space.condensed_dofs_of(cell, space.fields),
            jacobian: system.cell_matrix(Derivative::Newton, &equations.values, cell),
            mass: system.cell_matrix(Derivative::Mass, &equations.values, cell),
        });

        let height = spread(system.domain.mesh.points.iter().map(|point| point[1]));
        let (storages, [up_x, up_y]) = ([form.momentum.storage, form.heat.storage], form.buoyancy);
        let storage = storages[0].max(storages[1]);
        // The Rayleigh number of the flow's own height and range of temperature.
        let ra = up_x.hypot(up_y) * form.heat.advection * self.temperature_range() * height.powi(3);
        let rates = Rates {
            diffusion: 2.0 * PI * PI / (storage * height * height),
            massless: if storages.contains(&0.0) { ra / (storage * height * height) } else { 0.0 },
        };
        let is_temperature = |dof| space.describe(dof).field == Field::Temperature;
        Pencil::new(cells.collect(), system.dissection().into(), &is_temperature, rates)
    }

    fn temperature_range(&self) -> f64 {
        let (flow, nodes) = (self.present(), 0..self.space.point_of.len());
        let nodes = nodes.filter(|_| flow.space.has(Field::Temperature));
        spread(nodes.map(|node| flow.values[flow.space.dof(Field::Temperature, node)]))
    }

    /// What counts as a large change of each nodal value: the flow's speed, or its range of
    /// temperature. Still fluid has the speed at which advection would matter, or that of convection.
    fn scales(&self) -> Vec<f64> {
        let (space, values) = (&self.space, self.present().values);
        let is_temperature = |&dof: &usize| space.describe(dof).field == Field::Temperature;
        let velocities = (0..space.nodal_count()).filter(|dof| !is_temperature(dof));
        let Form { momentum, heat, buoyancy: [up_x, up_y], .. } = self.form;
        let force = up_x.hypot(up_y) * self.temperature_range();
        // Buoyancy works against viscosity, or against inertia.
        let convection = (force / VISCOUS_DRAG).min((force / momentum.advection).sqrt());
        let least = momentum.advection.max(heat.advection).max(1.0).recip().max(convection);
        let speed = velocities.map(|dof| values[dof].abs()).fold(least, f64::max);
        let range = Some(self.temperature_range()).filter(|&range| range > 1e-6).unwrap_or(1.0);
        (0..space.nodal_count())
            .map(|dof| if is_temperature(&dof) { range } else { speed })
            .collect()
    }

    /// A mode's nodal values over the flow's scales. The largest is 1.
    pub(crate) fn relative_mode(&self, pair: &Eigenpair) -> Vector {
        let scales = self.scales();
        let mode = pair.mode.map(|part| {
            let mut part = part.to_vec();
            self.space.constraints.distribute(&mut part);
            part.iter().zip(&scales).map(|(value, scale)| value / scale).collect()
        });
        mode.times(mode.peak().inv())
    }

    /// Starts from the steady flow and a little of the problem's `mode`, with its true history.
    pub(super) fn start_from_mode(&mut self) -> Result<(), Error> {
        let problem = steady_case(&self.problem).map_err(|error| {
            Error::InvalidCase(format!("mode needs the steady flow's eigenmodes. {error}"))
        })?;
        let steady = Self::on(self.meshing().clone(), &problem, Physics::new(&problem)?)?;
        let steady = steady.started()?;
        let pair = steady.eigenpair(self.problem.mode(), &mut |_| Ok(()))?;
        let (mode, scales) = (steady.relative_mode(&pair), steady.scales());
        let values = steady.present().values.to_vec();

        // The past of a mode that dies within a step was not small.
        let dt = self.case().dt;
        let per_step = Complex64::new((pair.value.re * dt).max(-1.0), pair.value.im * dt);
        let level = |back: usize| {
            let (mut level, factor) = (values.clone(), AMPLITUDE * (-per_step * back as f64).exp());
            let changes = mode.times(factor).re.into_iter().zip(&scales);
            level
                .iter_mut()
                .zip(changes)
                .for_each(|(value, (change, scale))| *value += change * scale);
            level
        };
        let history = History::new((0..self.case().bdf).map(level));
        self.start = State::new(self.motion.first.clone(), history);
        let length = Vector::real(mode.re).norm();
        let weights = scales.iter().map(|scale| (scale * length).recip()).collect();
        self.base_flow = Some(BaseFlow { values, weights });
        self.restart_with(&self.case().stirs.clone());
        Ok(())
    }

    /// In a run from a mode: how far it is from the steady flow, relative to that.
    pub(crate) fn disturbance(&self) -> Option<f64> {
        let BaseFlow { values, weights } = self.base_flow.as_ref()?;
        let changes = self.present().values.iter().zip(values).map(|(now, steady)| now - steady);
        Some(
            changes
                .zip(weights)
                .map(|(change, weight)| (change * weight).powi(2))
                .sum::<f64>()
                .sqrt(),
        )
    }
}

/// Disturbances need a rate of change. If a case has none, Re and Pe stand in, or else 1.
pub(crate) fn with_inertia(mut form: Form) -> Form {
    let (momentum, heat) = (form.momentum, form.heat);
    let choices = [[momentum.storage, heat.storage], [momentum.advection, heat.advection]];
    [form.momentum.storage, form.heat.storage] =
        choices.into_iter().find(|&numbers| numbers != [0.0; 2]).unwrap_or([1.0; 2]);
    form
}

/// The greatest less the least, or 0.
fn spread(values: impl Iterator<Item = f64>) -> f64 {
    let ends = values.map(|value| [value; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
    ends.map_or(0.0, |[least, greatest]| greatest - least)
}
