//! A wall's own Nusselt number at one cross-section of a duct.

/// A smaller flow rate, or difference in temperature, is the solver's own error.
const ROUNDING: f64 = 1e-7;

/// The integrals across the duct, summed point by point.
#[derive(Default)]
pub struct CrossSection {
    flow_rate: f64,
    /// ∫ |u| dA
    gross_flow_rate: f64,
    /// ∫ u θ dA
    carried: f64,
}

impl CrossSection {
    pub fn add(&mut self, area: f64, u: f64, temperature: f64) {
        self.flow_rate += area * u;
        self.gross_flow_rate += area * u.abs();
        self.carried += area * u * temperature;
    }

    /// The wall's flux of heat, times the hydraulic diameter (twice the gap), over its excess above
    /// the bulk temperature ∫ u θ dA / ∫ u dA. That means something only in a stream.
    pub fn nusselt(&self, gap: f64, wall_temperature: f64, flux: f64) -> Option<f64> {
        let excess = wall_temperature - self.carried / self.flow_rate;
        let is_stream = self.flow_rate.abs() > 0.5 * self.gross_flow_rate + ROUNDING;
        (is_stream && excess.abs() > ROUNDING).then(|| flux * 2.0 * gap / excess)
    }
}
