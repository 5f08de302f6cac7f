//! The equations, at one Gauss point.
//!
//! Each field has one equation: for every test function ψ of that field,
//!
//! ```text
//! ∫ (f ψ + g·∇ψ) = loads
//! ```
//!
//! The [`Form`] gives f and g from the fields and their gradients, as a sum of named terms. It is
//! written for any [`Scalar`], so the same lines give the residual and, with dual numbers, the
//! Jacobian. The right-hand sides (force, heat source and Neumann conditions) are in `loads`.

use std::ops::{Add, Mul, Neg, Sub};

use crate::element::{Field, Fields};
use crate::physics::Physics;
use crate::problem::Case;

/// An unstable pair without PSPG solves ∇·u + εp = 0 with this ε, since its matrix may be singular.
const PENALTY: f64 = 1e-6;

pub trait Scalar:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Neg<Output = Self>
    + Mul<Output = Self>
    + Mul<f64, Output = Self>
{
    const ZERO: Self;

    /// x^(−½)
    fn inverse_root(self) -> Self;
}

/// One field at a point.
#[derive(Clone, Copy, Default)]
pub struct Sample<T> {
    pub value: T,
    pub dx: T,
    pub dy: T,
    /// ∂/∂t, following the mesh.
    pub dt: T,
    /// ∇². Only stabilisation needs it.
    pub laplacian: T,
}

/// All that the equations know of a point. A field that the problem lacks is zero.
#[derive(Clone, Copy)]
pub struct GaussPoint<T> {
    /// In the order of `Field::ALL`.
    pub fields: [Sample<T>; 5],
    /// u, v and w again, where they advect. Picard's method holds these fixed.
    pub advecting: [T; 3],
    pub mesh_velocity: [T; 2],
    /// 1/y in a pipe.
    pub per_radius: T,
    /// For stabilisation: Σₘ ∇sₘ ∇sₘᵀ as xx, xy and yy; and the source of each nodal field.
    pub metric: [T; 3],
    pub sources: [T; 4],
}

impl<T: Scalar> GaussPoint<T> {
    pub const ZERO: Self = {
        let zero = T::ZERO;
        Self {
            fields: [Sample { value: zero, dx: zero, dy: zero, dt: zero, laplacian: zero }; 5],
            advecting: [zero; 3],
            mesh_velocity: [zero; 2],
            per_radius: zero,
            metric: [zero; 3],
            sources: [zero; 4],
        }
    };
}

/// What multiplies ψ, ∂ψ/∂x and ∂ψ/∂y in one field's equation.
#[derive(Clone, Copy)]
pub struct Integrand<T> {
    pub psi: T,
    pub psi_x: T,
    pub psi_y: T,
}

/// The parts of −pI + ∇u + ∇uᵀ. Those with w, the direction about the axis, are for a pipe.
pub struct Stress<T> {
    pub xx: T,
    pub xy: T,
    pub yy: T,
    pub xw: T,
    pub yw: T,
    pub hoop: T,
}

#[inline(always)]
pub fn stress<T: Scalar>([u, v, w, _, p]: &[Sample<T>; 5], per_radius: T) -> Stress<T> {
    Stress {
        xx: u.dx * 2.0 - p.value,
        xy: u.dy + v.dx,
        yy: v.dy * 2.0 - p.value,
        xw: w.dx,
        yw: w.dy - w.value * per_radius,
        hoop: v.value * per_radius * 2.0 - p.value,
    }
}

/// The numbers of a transport equation: `storage` ∂/∂t + `advection` u·∇.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Transport {
    /// ReSt or PeSt
    pub storage: f64,
    /// Re or Pe
    pub advection: f64,
}

impl Transport {
    /// a = Re u − ReSt ẋ: the fluid's velocity as the moving mesh sees it.
    #[inline(always)]
    fn velocity<T: Scalar>(&self, at: &GaussPoint<T>) -> [T; 2] {
        let ([u, v, _], [mesh_u, mesh_v]) = (at.advecting, at.mesh_velocity);
        [u * self.advection - mesh_u * self.storage, v * self.advection - mesh_v * self.storage]
    }

    /// ReSt ∂f/∂t + a·∇f
    #[inline(always)]
    fn of<T: Scalar>(&self, field: &Sample<T>, [a_x, a_y]: [T; 2]) -> T {
        field.dt * self.storage + a_x * field.dx + a_y * field.dy
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Form {
    pub momentum: Transport,
    pub heat: Transport,
    /// (Ra / Pe) ê
    pub buoyancy: [f64; 2],
    pub is_axisymmetric: bool,
    pub supg: bool,
    pub pspg: bool,
    pub penalty: f64,
    /// The velocity's.
    degree: f64,
}

impl Form {
    pub fn new(case: &Case, physics: &Physics) -> Self {
        let (heat, stabilisation) = (physics.heat, physics.stabilisation);
        let buoyant = heat.filter(|heat| heat.ra != 0.0);
        Self {
            momentum: Transport { storage: case.re_st, advection: case.re },
            heat: heat.map_or_else(Transport::default, |heat| Transport {
                storage: heat.pe_st,
                advection: heat.pe,
            }),
            buoyancy: buoyant.map_or([0.0; 2], |heat| heat.up.map(|it| it * heat.ra / heat.pe)),
            is_axisymmetric: physics.is_axisymmetric,
            supg: stabilisation.supg,
            pspg: stabilisation.pspg,
            penalty: if physics.is_penalised() { PENALTY } else { 0.0 },
            degree: physics.element.degree as f64,
        }
    }

    /// The same equations with this share of their Re and Ra. At 0 the flow is creeping.
    pub fn with_share(self, share: f64) -> Self {
        let momentum = Transport { advection: share * self.momentum.advection, ..self.momentum };
        Self { momentum, buoyancy: self.buoyancy.map(|it| share * it), ..self }
    }

    #[inline(always)]
    pub fn is_stabilised(&self) -> bool {
        self.supg || self.pspg
    }

    #[inline(always)]
    pub fn is_buoyant(&self) -> bool {
        self.buoyancy[0] != 0.0 || self.buoyancy[1] != 0.0
    }

    /// The transport of a field. The pressure goes with the momentum.
    pub fn transport(&self, field: Field) -> Transport {
        if field == Field::Temperature { self.heat } else { self.momentum }
    }

    /// The integrand of each of these fields' equations, in the order of `Field::ALL`.
    #[inline(always)]
    pub fn integrands<T: Scalar>(&self, fields: Fields, at: &GaussPoint<T>) -> [Integrand<T>; 5] {
        let mut all = [Integrand { psi: T::ZERO, psi_x: T::ZERO, psi_y: T::ZERO }; 5];
        let [x, y, w, theta, p] = &mut all;
        if fields.has(Field::U) {
            self.flow(at, [x, y, p]);
        }
        if fields.has(Field::W) {
            *w = self.swirl(at);
        }
        if fields.has(Field::Temperature) {
            *theta = self.temperature(at);
        }
        all
    }

    /// Momentum along x and y, and continuity.
    #[inline(always)]
    fn flow<T: Scalar>(&self, at: &GaussPoint<T>, [x, y, continuity]: [&mut Integrand<T>; 3]) {
        let [u, v, w, theta, p] = &at.fields;
        let (a, stress) = (self.momentum.velocity(at), stress(&at.fields, at.per_radius));

        // Inertia, and stress.
        *x = Integrand { psi: self.momentum.of(u, a), psi_x: stress.xx, psi_y: stress.xy };
        *y = Integrand { psi: self.momentum.of(v, a), psi_x: stress.xy, psi_y: stress.yy };
        continuity.psi = -(u.dx + v.dy + p.value * self.penalty);

        if self.is_buoyant() {
            x.psi = x.psi - theta.value * self.buoyancy[0];
            y.psi = y.psi - theta.value * self.buoyancy[1];
        }
        if self.is_axisymmetric {
            let centrifugal = at.advecting[2] * w.value * self.momentum.advection;
            y.psi = y.psi + (stress.hoop - centrifugal) * at.per_radius;
            continuity.psi = continuity.psi - v.value * at.per_radius;
        }
        if self.is_stabilised() {
            // τ times what is left of the strong equations, which is 0 for their solution.
            let tau = self.tau(at, a);
            let left_x = tau * (x.psi + p.dx - u.laplacian - at.sources[0]);
            let left_y = tau * (y.psi + p.dy - v.laplacian - at.sources[1]);
            if self.supg {
                x.add_upwinding(a, left_x);
                y.add_upwinding(a, left_y);
            }
            if self.pspg {
                (continuity.psi_x, continuity.psi_y) = (-left_x, -left_y);
            }
        }
    }

    /// Momentum about a pipe's axis.
    #[inline(always)]
    fn swirl<T: Scalar>(&self, at: &GaussPoint<T>) -> Integrand<T> {
        let (w, stress) = (&at.fields[Field::W as usize], stress(&at.fields, at.per_radius));
        let inertia = self.momentum.of(w, self.momentum.velocity(at));
        let coriolis = at.advecting[1] * w.value * self.momentum.advection;
        let psi = inertia + (coriolis - stress.yw) * at.per_radius;
        Integrand { psi, psi_x: stress.xw, psi_y: stress.yw }
    }

    /// Heat is stored, advected and conducted.
    #[inline(always)]
    fn temperature<T: Scalar>(&self, at: &GaussPoint<T>) -> Integrand<T> {
        let (theta, a) = (&at.fields[Field::Temperature as usize], self.heat.velocity(at));
        let mut heat = Integrand { psi: self.heat.of(theta, a), psi_x: theta.dx, psi_y: theta.dy };
        if self.supg {
            let left = heat.psi - theta.laplacian - at.sources[Field::Temperature as usize];
            heat.add_upwinding(a, self.tau(at, a) * left);
        }
        heat
    }

    /// τ = (a·Ga + 9 G:G)^(−½), where G is the metric times the square of the degree.
    #[inline(always)]
    fn tau<T: Scalar>(&self, at: &GaussPoint<T>, [a_x, a_y]: [T; 2]) -> T {
        let ([xx, xy, yy], square) = (at.metric, self.degree * self.degree);
        let advective = (a_x * a_x * xx + a_x * a_y * xy * 2.0 + a_y * a_y * yy) * square;
        let diffusive = (xx * xx + xy * xy * 2.0 + yy * yy) * (9.0 * square * square);
        (advective + diffusive).inverse_root()
    }
}

impl<T: Scalar> Integrand<T> {
    /// SUPG's term, (a·∇ψ) τR.
    #[inline(always)]
    fn add_upwinding(&mut self, [a_x, a_y]: [T; 2], tau_residual: T) {
        self.psi_x = self.psi_x + a_x * tau_residual;
        self.psi_y = self.psi_y + a_y * tau_residual;
    }
}
