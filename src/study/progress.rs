//! How a study tells its caller how far it has come, and learns that it is to stop.

use serde::Serialize;

use crate::{Adaptation, Error, Problem, Simulation};

type Partial<'a> = Option<&'a mut dyn FnMut(&str)>;

pub(super) struct Progress<'a> {
    on_share: &'a mut dyn FnMut(f64) -> bool,
    on_partial: Partial<'a>,
    /// The part of the whole study that the present task takes.
    span: [f64; 2],
    is_stopped: bool,
}

impl<'a> Progress<'a> {
    pub fn new(on_share: &'a mut dyn FnMut(f64) -> bool, on_partial: Partial<'a>) -> Self {
        Self { on_share, on_partial, span: [0.0, 1.0], is_stopped: false }
    }

    /// Tells the share of the present task that is done. Once the caller has asked for a stop,
    /// this always fails.
    pub fn report(&mut self, share: f64) -> Result<(), Error> {
        let share = self.of_whole(share);
        self.is_stopped = self.is_stopped || !(self.on_share)(share);
        if self.is_stopped {
            return Err(Error::InvalidCase("The study was stopped.".to_owned()));
        }
        Ok(())
    }

    /// Does a smaller task, which takes this part of the present one. The outer error is a stop,
    /// and the inner one is the task's own failure, after which a study may go on.
    pub fn part<T>(
        &mut self,
        span: [f64; 2],
        task: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<Result<T, Error>, Error> {
        let whole = self.span;
        self.span = span.map(|share| self.of_whole(share));
        let result = task(self);
        self.span = whole;
        self.report(span[1])?;
        Ok(result)
    }

    /// Hands over the result so far, if the caller wants that.
    pub fn publish(&mut self, result: &impl Serialize) {
        if let Some(on_partial) = &mut self.on_partial {
            on_partial(&super::json(result));
        }
    }

    /// `Simulation::of`, but it can be stopped while it adapts its mesh.
    pub fn start(&mut self, problem: &Problem) -> Result<Simulation, Error> {
        let mut adaptation = Adaptation::of(problem)?;
        while !adaptation.is_finished() {
            adaptation.advance()?;
            self.report(0.0)?;
        }
        adaptation.finish()
    }

    /// The same, but a steady flow is solved from one like it, if there is one.
    pub fn start_near(
        &mut self,
        problem: &Problem,
        nearby: Option<&mut Simulation>,
    ) -> Result<Simulation, Error> {
        match nearby.filter(|_| problem.is_steady() && problem.rounds().is_none()) {
            Some(nearby) => Simulation::steady_from(problem, nearby),
            None => self.start(problem),
        }
    }

    /// Runs on to the last step.
    pub fn finish(&mut self, mut simulation: Simulation) -> Result<Simulation, Error> {
        self.watch(&mut simulation, |_| {})?;
        Ok(simulation)
    }

    /// The same, and shows every step to `see`, the present one included.
    pub fn watch(
        &mut self,
        simulation: &mut Simulation,
        mut see: impl FnMut(&Simulation),
    ) -> Result<(), Error> {
        let steps = simulation.last_step();
        see(simulation);
        while simulation.step() < steps {
            simulation.advance()?;
            see(simulation);
            self.report(simulation.step() as f64 / steps as f64)?;
        }
        Ok(())
    }

    fn of_whole(&self, share: f64) -> f64 {
        let [from, to] = self.span;
        from + share.clamp(0.0, 1.0) * (to - from)
    }
}
