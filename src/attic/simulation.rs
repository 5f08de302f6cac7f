//! A simulation, seen as columns and rows.

use super::fem::{Flow, Mesh, Space};
use crate::physics::{Function, Readings};
use crate::{Case, Error, Simulation};

impl Simulation {
    #[deprecated = "use `Simulation::of`"]
    pub fn new(case: &Case) -> Result<Self, Error> {
        Self::of(&case.clone().into())
    }

    /// # Panics
    /// If the mesh is not a plain rectangle, or the problem has a key of format version 4.
    #[deprecated = "use `nodes` and `cells`"]
    pub fn mesh(&self) -> &Mesh {
        &self.flow().space.mesh
    }

    /// # Panics
    /// If the mesh is not a plain rectangle, or the problem has a key of format version 4.
    #[deprecated = "use `velocity_at`, `pressure_at` and `nodes`"]
    pub fn flow(&self) -> Flow<'_> {
        let problem = self.problem();
        super::refuse_newer(problem);
        assert!(
            self.first_domain().grid().is_some(),
            "this mesh has no columns and rows: use Simulation::nodes, cells and velocity_at",
        );
        let space = self.for_attic.get_or_init(|| {
            let readings = Readings::of(problem);
            Box::new(Space::with_conditions(self.case(), &|key| {
                Some(readings.get(key)?.is_traction)
            }))
        });
        let space = space.downcast_ref().expect("nothing else is kept there");
        Flow { space, values: self.present().values }
    }

    /// The exact solution's u at the present time, half-way along the channel; or NaN.
    #[deprecated = "use `exact_velocity`"]
    pub fn exact_u(&self, y: f64) -> f64 {
        self.half_way(self.physics().exact.as_ref().map(|exact| &exact.velocity), y)
    }

    /// The same for this run's own start: the series, for the oscillating wall from rest.
    #[deprecated = "use `exact().from_rest`, or `discretisation_error`"]
    pub fn expected_u(&self, y: f64) -> f64 {
        self.half_way(self.physics().exact.as_ref().map(|it| it.after(self.case().start)), y)
    }

    fn half_way(&self, velocity: Option<&[Function; 2]>, y: f64) -> f64 {
        velocity.map_or(f64::NAN, |[u, _]| u.at([self.case().lx / 2.0, y], self.time()))
    }
}
