//! Which equations a problem asks for: heat, a pipe, swirl and stabilisation.

use super::{Problem, Refusal, Sides};

/// The numbers of PeSt ∂θ/∂t + Pe u·∇θ = ∇²θ + q, and of the buoyancy (Ra / Pe) θ ê.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Heat {
    pub pe: f64,
    pub pe_st: f64,
    pub ra: f64,
    /// The unit vector ê.
    pub up: [f64; 2],
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stabilisation {
    /// Streamline-upwind Petrov–Galerkin, in the momentum and heat equations.
    pub supg: bool,
    /// Pressure-stabilising Petrov–Galerkin, in the continuity equation.
    pub pspg: bool,
}

impl Problem {
    /// Whether the channel is turned about the x axis, so that y is the radius.
    pub fn is_axisymmetric(&self) -> bool {
        self.formula("geometry") == Some("axisymmetric")
    }

    /// Whether the bottom is the axis of a pipe, and not a wall.
    pub(crate) fn has_axis(&self) -> bool {
        self.is_axisymmetric() && self.formula("bottom_y").is_none()
    }

    /// Whether the velocity round the axis, w, is solved for.
    pub fn has_swirl(&self) -> bool {
        self.swirl_key().is_some()
    }

    /// Whether a temperature is solved for.
    pub fn has_temperature(&self) -> bool {
        self.set_keys().any(|key| key.name.ends_with("_temp") || key.name == "heat_source")
    }

    /// Whether it is solved once, without the time derivatives.
    pub fn is_steady(&self) -> bool {
        self.formula("steady") == Some("true")
    }

    /// The eigenmode that is added to the steady flow at the start, or 0.
    pub(crate) fn mode(&self) -> usize {
        self.number("mode").map_or(0, |mode| mode as usize)
    }

    pub(crate) fn stabilisation(&self) -> Stabilisation {
        let terms = self.formula("stabilise").unwrap_or_default();
        Stabilisation { supg: terms.contains("supg"), pspg: terms.contains("pspg") }
    }

    /// Nothing, if no temperature is solved for.
    pub(crate) fn heat(&self) -> Option<Heat> {
        self.has_temperature().then(|| self.heat_numbers())
    }

    /// With the defaults filled in, whether or not there is a temperature.
    pub(crate) fn heat_numbers(&self) -> Heat {
        let (re, re_st) = (self.case.re, self.case.re_st);
        let pe = self.number("pe").unwrap_or(re);
        let same_strouhal = if re > 0.0 { pe / re * re_st } else { re_st };
        let degrees = self.number("up").unwrap_or(if self.is_axisymmetric() { 0.0 } else { 90.0 });
        let (sine, cosine) = degrees.to_radians().sin_cos();
        // Along an axis, the other component is exactly 0.
        let is_along_axis = degrees % 90.0 == 0.0;
        Heat {
            pe,
            pe_st: self.number("pe_st").unwrap_or(same_strouhal),
            ra: self.number("ra").unwrap_or(0.0),
            up: [cosine, sine].map(|part| if is_along_axis { part.round() + 0.0 } else { part }),
        }
    }

    /// Keys that ask for equations which cannot go together.
    pub(crate) fn equations_conflict(&self) -> Option<Refusal> {
        self.geometry_conflict()
            .or_else(|| self.ends_conflict())
            .or_else(|| self.buoyancy_conflict())
            .or_else(|| self.stabilisation_conflict())
    }

    fn number(&self, key: &str) -> Option<f64> {
        self.formula(key)?.parse().ok()
    }

    fn swirl_key(&self) -> Option<&'static str> {
        self.set_keys().map(|key| key.name).find(|key| key.ends_with("_w"))
    }

    fn geometry_conflict(&self) -> Option<Refusal> {
        if !self.is_axisymmetric() {
            let key = self.swirl_key()?;
            let reason =
                format!("{key} needs geometry: axisymmetric. A plane flow has no swirl, w.");
            return Some(Refusal::of(&[key, "geometry"], reason));
        }
        let on_bottom = self.set_keys().map(|key| key.name).find(|key| key.starts_with("bottom_"));
        if let Some(key) = on_bottom.filter(|_| self.has_axis()) {
            let reason = format!(
                "{key} cannot be set: the bottom of a pipe is its axis, which takes no condition. \
                 Remove {key}, or make an annulus with a bottom_y above 0."
            );
            return Some(Refusal::of(&[key, "geometry"], reason));
        }
        (self.heat_numbers().up[1] != 0.0).then(|| {
            let reason = "In a pipe, up is 0 or 180: only gravity along the axis keeps the flow \
                          axisymmetric.";
            Refusal::of(&["up", "geometry"], reason.to_owned())
        })
    }

    fn ends_conflict(&self) -> Option<Refusal> {
        let mut keys = ["left_w", "right_w", "left_temp", "right_temp"].into_iter();
        let key = keys.find(|key| self.case.sides != Sides::Open && self.formula(key).is_some())?;
        let reason =
            format!("{key} needs sides: open. Periodic ends are joined, and take no condition.");
        Some(Refusal::of(&[key, "sides"], reason))
    }

    fn buoyancy_conflict(&self) -> Option<Refusal> {
        let (keys, reason): (&[_], _) = match self.heat() {
            _ if self.heat_numbers().ra == 0.0 => return None,
            None => (
                &["ra"],
                "ra needs a temperature to act on. Set one, such as bottom_temp or heat_source.",
            ),
            Some(Heat { pe, .. }) if pe > 0.0 => return None,
            Some(_) => (
                &["ra", "pe", "re"],
                "ra needs pe above 0, since the buoyancy is (Ra / Pe) θ. Unless it is set, pe is \
                 re. For natural convection, pe = 1 is usual.",
            ),
        };
        Some(Refusal::of(keys, reason.to_owned()))
    }

    fn stabilisation_conflict(&self) -> Option<Refusal> {
        let (terms, element) = (self.stabilisation(), self.element());
        if self.is_axisymmetric() && terms != Stabilisation::default() {
            let reason = "stabilise is for the plane only. In a pipe it must be none.";
            return Some(Refusal::of(&["stabilise", "geometry"], reason.to_owned()));
        }
        (terms.pspg && !element.has_continuous_pressure()).then(|| {
            let reason = format!(
                "PSPG needs a continuous pressure, which the element {} lacks. Set stabilise to \
                 supg or none, or choose taylor-hood, q1-q1 or q2-q2.",
                element.name()
            );
            Refusal::of(&["stabilise", "element"], reason)
        })
    }
}
