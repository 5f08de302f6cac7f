//! Q1–Q1: velocity and pressure are both bilinear. It needs PSPG.

use super::Element;
use super::taylor_hood::BILINEAR;

pub static Q1_Q1: Element = Element { degree: 1, pressure: BILINEAR, is_inf_sup_stable: false };
