//! What can be read off a simulation at its present step.

use std::rc::Rc;

use super::{Figures, Nodes, Simulation};
use crate::element::Field;
use crate::exact::Exact;
use crate::galerkin::{Reaction, Reactions};
use crate::measure::norms;
use crate::mesh::{Boundary, Side};
use crate::problem::Sides;

impl Simulation {
    /// Solves a step, and gives the size of the residual at each iteration, even if it fails.
    pub(crate) fn residuals_of_solve(
        &mut self,
        step: usize,
    ) -> (Vec<f64>, Result<(), crate::Error>) {
        self.stepper.take_log();
        let outcome = self.solve(step);
        (self.stepper.take_log(), outcome)
    }

    /// The degrees of freedom that are solved for. Prescribed, shared and constrained ones are not.
    pub fn unknowns(&self) -> usize {
        self.space.unknowns()
    }

    /// The trace's row, with all that the problem has and without what it has not.
    pub fn figures(&self) -> Figures {
        let (t, flow, mut comparison) = (self.time(), self.present(), self.comparison.borrow_mut());
        let comparison = comparison.on(&self.state.domain);
        let norms = comparison.velocity(flow, t);
        let of_bodies = |part: &dyn Fn(Boundary) -> Option<f64>| {
            let bodies = 0..self.physics.shape.bodies.len();
            self.has_bodies().then(|| bodies.map(|body| part(Boundary::Body(body))).sum())
        };
        let has_heat = self.space.has(Field::Temperature);
        let heat = |side: Side| {
            let is_there = Side::WALLS.contains(&side) || self.case().sides == Sides::Open;
            (has_heat && is_there).then(|| self.heat_through(side.into()))
        };
        let torque = || of_bodies(&|body| self.moment_on(body, [0.0; 2]));
        Figures {
            t,
            l2_error: norms.map(|[error, _]| error),
            l2_norm: norms.map(|[_, norm]| norm),
            energy: self.problem.has_formulas().then(|| norms::energy(flow)),
            pressure_error: comparison.pressure_error(flow, t),
            drag: of_bodies(&|body| Some(self.force_on(body)?[0])),
            lift: of_bodies(&|body| Some(self.force_on(body)?[1])),
            torque: self.space.has(Field::W).then(torque).flatten(),
            temp_error: comparison.nodal(Field::Temperature, flow, t).map(|[error, _]| error),
            heat_top: heat(Side::Top),
            heat_bottom: heat(Side::Bottom),
            heat_left: heat(Side::Left),
            heat_right: heat(Side::Right),
            heat_body: has_heat.then(|| of_bodies(&|body| self.heat_through(body))).flatten(),
        }
    }

    /// The force of the fluid on a side or on one body. A start has none. In a pipe, the radial
    /// parts cancel round the axis.
    pub(crate) fn force_on(&self, name: Boundary) -> Option<[f64; 2]> {
        let [x, y, ..] = self.reaction(name)?.flux;
        Some([0.0 - x, if self.physics.is_axisymmetric { 0.0 } else { 0.0 - y }])
    }

    /// Its moment: anticlockwise about a point, or in a pipe about the axis.
    pub(crate) fn moment_on(&self, name: Boundary, [x, y]: [f64; 2]) -> Option<f64> {
        let Reaction { flux, moment } = self.reaction(name)?;
        Some(if self.physics.is_axisymmetric { 0.0 } else { x * flux[1] - y * flux[0] } - moment)
    }

    /// ∫ ∂θ/∂n, the heat conducted into the fluid.
    pub(crate) fn heat_through(&self, name: Boundary) -> Option<f64> {
        Some(self.reaction(name)?.flux[Field::Temperature as usize])
    }

    fn reaction(&self, name: Boundary) -> Option<Reaction> {
        Some(self.reactions()?.of(name))
    }

    pub(super) fn reactions(&self) -> Option<&Rc<Reactions>> {
        if let Some(known) = self.state.reactions.get() {
            return Some(known);
        }
        let mut equations = self.solved_equations()?;
        // An enclosed flow's pressure has no level of its own. Its forces are those with mean 0.
        if self.space.is_enclosed() {
            self.space.add_to_pressure(&mut equations.values, -self.present().mean_pressure());
        }
        let (system, values) = (equations.system(&self.space), &equations.values);
        let mut residual = vec![0.0; values.len()];
        system.residual(values, &mut residual);
        let reactions =
            Reactions::new(&self.physics, system.flow(values), &equations.loads, &residual);
        Some(self.state.reactions.get_or_init(|| reactions.into()))
    }

    pub(crate) fn has_bodies(&self) -> bool {
        !self.physics.shape.bodies.is_empty()
    }

    /// The velocity at a point, if that is in the fluid.
    pub fn velocity_at(&self, point: [f64; 2]) -> Option<[f64; 2]> {
        let location = self.state.domain.find(point)?;
        Some(self.present().velocity_in(location.cell, location.s))
    }

    /// The pressure at a point, if that is in the fluid.
    pub fn pressure_at(&self, point: [f64; 2]) -> Option<f64> {
        let location = self.state.domain.find(point)?;
        Some(self.present().pressure_in(location.cell, location.s))
    }

    /// The temperature at a point, if that is in the fluid and the problem has one.
    pub fn temperature_at(&self, point: [f64; 2]) -> Option<f64> {
        self.value_at(Field::Temperature, point)
    }

    /// The same for the swirl.
    pub fn swirl_at(&self, point: [f64; 2]) -> Option<f64> {
        self.value_at(Field::W, point)
    }

    fn value_at(&self, field: Field, point: [f64; 2]) -> Option<f64> {
        let location = self.state.domain.find(point).filter(|_| self.space.has(field))?;
        Some(self.present().value_in(field, location.cell, location.s))
    }

    /// A nodal field at each of the [`nodes`](Self::nodes), if the problem has it.
    pub(crate) fn at_nodes(&self, field: Field) -> Option<Vec<f64>> {
        let (flow, points) = (self.present(), 0..self.space.node_of.len());
        self.space.has(field).then(|| points.map(|point| flow.point_value(field, point)).collect())
    }

    /// Every node position, with its velocity.
    pub fn nodes(&self) -> Nodes {
        let (flow, mut nodes) = (self.present(), Nodes::default());
        for (point, &[x, y]) in flow.domain.mesh.points.iter().enumerate() {
            let [u, v] = flow.point_velocity(point);
            nodes.x.push(x);
            nodes.y.push(y);
            nodes.u.push(u);
            nodes.v.push(v);
        }
        nodes
    }

    /// For each cell, its nine places in [`nodes`](Self::nodes), row by row.
    pub fn cells(&self) -> &[[usize; 9]] {
        &self.state.domain.mesh.cells
    }

    /// ∮ u·n round each cell.
    pub fn net_fluxes(&self) -> Vec<f64> {
        self.state.domain.cells().map(|cell| self.present().net_flux(cell)).collect()
    }

    /// The theory of the plane oscillating wall for this case's numbers, whatever its formulas are.
    pub fn exact(&self) -> &Exact {
        &self.exact
    }

    /// The exact solution at the present time, if there is one.
    pub fn exact_velocity(&self, point: [f64; 2]) -> Option<[f64; 2]> {
        let velocity = &self.physics.exact.as_ref()?.velocity;
        Some(velocity.each_ref().map(|part| part.at(point, self.time())))
    }

    /// The L2 distance from the solution of this run's own start, where that is known: the
    /// error with the physical transient taken out. NaN if there is no exact solution.
    pub fn discretisation_error(&self) -> f64 {
        let Some(exact) = &self.physics.exact else { return f64::NAN };
        if exact.from_rest.is_none() {
            return self.figures().l2_error.unwrap_or(f64::NAN);
        }
        let places = self.state.domain.gauss_places();
        let mut expected = exact.after(self.case().start).each_ref().map(|it| it.at_places(places));
        norms::error_and_norm(self.present(), expected.each_mut().map(|it| it.at_time(self.time())))
            [0]
    }
}
