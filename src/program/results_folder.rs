//! A folder of results that changes all at once or not at all.
//!
//! A run writes into a hidden folder inside it. Only when the run is whole do the earlier results
//! move out and the new ones in, by renaming, which needs no room on the disk.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use super::earlier_results;
use super::failure::Failure;
use crate::output::{Format, OutputFile, Recorder, with_decimal_commas};
use crate::{Problem, Simulation};

const STAGING: &str = ".rayleigh-channel-unfinished";

pub struct ResultsFolder {
    path: PathBuf,
    problem: Problem,
    formats: Vec<Format>,
    has_decimal_commas: bool,
    recorder: Recorder,
    staged: Vec<String>,
    /// The folders made for this run, innermost first.
    created: Vec<PathBuf>,
    _lock: Option<File>,
}

impl ResultsFolder {
    /// Creates it if need be. What would stop the results being saved shows now, before the solve.
    pub fn open(path: &Path, problem: &Problem, formats: &[Format]) -> Result<Self, Failure> {
        Self::prepare(path, problem, formats).map_err(|error| Failure::cannot_write(path, error))
    }

    pub fn use_decimal_commas(&mut self) {
        self.has_decimal_commas = true;
    }

    pub fn record(&mut self, simulation: &Simulation) -> Result<(), Failure> {
        let files = self.recorder.record(simulation);
        self.stage(files)
    }

    pub fn finish(&mut self, simulation: &Simulation) -> Result<(), Failure> {
        let recorder = std::mem::replace(&mut self.recorder, Recorder::new(&[]));
        self.stage(recorder.finish(simulation))
    }

    /// Puts the new results in place of the earlier ones, and gives a line that says so.
    pub fn publish(self) -> Result<String, Failure> {
        let count = self.swap().map_err(|error| Failure::cannot_write(&self.path, error))?;
        Ok(format!("Wrote {count} files to {}\n", self.path.display()))
    }

    fn prepare(path: &Path, problem: &Problem, formats: &[Format]) -> io::Result<Self> {
        if path.exists() && !path.is_dir() {
            return Err(io::Error::other("it is a file, not a folder"));
        }
        let missing = path.ancestors().take_while(|folder| !folder.exists());
        let created = missing.map(Path::to_owned).collect();
        fs::create_dir_all(path)?;
        let folder = Self {
            _lock: lock(path)?,
            path: path.to_owned(),
            problem: problem.clone(),
            formats: formats.to_vec(),
            has_decimal_commas: false,
            recorder: Recorder::new(formats),
            staged: Vec::new(),
            created,
        };
        earlier_results::find(path, problem, formats)?;
        // A run that was interrupted may have left one.
        if folder.staging().exists() {
            fs::remove_dir_all(folder.staging())?;
        }
        fs::create_dir(folder.staging())?;
        Ok(folder)
    }

    fn staging(&self) -> PathBuf {
        self.path.join(STAGING)
    }

    fn stage(&mut self, files: Vec<OutputFile>) -> Result<(), Failure> {
        for OutputFile { name, mut bytes } in files {
            if self.has_decimal_commas && name.ends_with(".csv") {
                bytes = with_decimal_commas(&String::from_utf8_lossy(&bytes)).into_bytes();
            }
            fs::write(self.staging().join(&name), bytes)
                .map_err(|error| Failure::cannot_write(&self.path.join(&name), error))?;
            self.staged.push(name);
        }
        Ok(())
    }

    fn swap(&self) -> io::Result<usize> {
        let earlier = earlier_results::find(&self.path, &self.problem, &self.formats)?;
        let (staging, retired) = (self.staging(), self.staging().join("earlier"));
        fs::create_dir(&retired)?;

        let mut moves = Moves::default();
        for name in &earlier {
            moves.rename(self.path.join(name), retired.join(name))?;
        }
        // All that can still be in the way is the user's own copy of this case.
        for name in self.staged.iter().filter(|name| !self.path.join(name).exists()) {
            moves.rename(staging.join(name), self.path.join(name))?;
        }
        Ok(moves.done.len() - earlier.len())
    }
}

impl Drop for ResultsFolder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(self.staging());
        for folder in &self.created {
            // This spares a folder with anything in it.
            let _ = fs::remove_dir(folder);
        }
    }
}

/// Keeps a second run out, on the systems where a folder can be locked.
fn lock(path: &Path) -> io::Result<Option<File>> {
    let folder = File::open(path).ok();
    match folder.as_ref().map(File::try_lock) {
        Some(Err(TryLockError::WouldBlock)) => {
            Err(io::Error::other("another run is writing there"))
        }
        _ => Ok(folder),
    }
}

/// A series of renamings, all taken back if one fails.
#[derive(Default)]
struct Moves {
    done: Vec<(PathBuf, PathBuf)>,
}

impl Moves {
    fn rename(&mut self, from: PathBuf, to: PathBuf) -> io::Result<()> {
        if let Err(error) = fs::rename(&from, &to) {
            for (from, to) in self.done.drain(..).rev() {
                let _ = fs::rename(to, from);
            }
            return Err(error);
        }
        self.done.push((from, to));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_move_takes_back_those_before_it() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name| folder.path().join(name);
        fs::write(path("result"), "earlier").unwrap();
        fs::write(path("staged"), "new").unwrap();

        let mut moves = Moves::default();
        moves.rename(path("result"), path("retired")).unwrap();
        moves.rename(path("staged"), path("result")).unwrap();
        assert!(moves.rename(path("missing"), path("other")).is_err());
        assert_eq!(fs::read_to_string(path("result")).unwrap(), "earlier");
    }
}
