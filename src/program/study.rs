//! Running a study, and printing its result.

use std::fs;
use std::path::Path;

use serde_json::Value;

use super::failure::Failure;
use super::study_flags::{Layout, StudyOptions};
use super::table::{Cell, Json, Row, Table, row};
use super::terminal;
use crate::words::{listed, quote};

const PROGRESS_PARTS: u64 = 1000;

/// A result, for a terminal and as the one table that CSV can hold.
struct Report {
    text: String,
    table: Table,
}

pub fn run(study: &StudyOptions) -> Result<(), Failure> {
    let problem = study.case.problem()?;
    let mut options = study.options.clone();
    if study.out.is_some() {
        options.insert("matrix_market".into(), true.into());
    }
    let progress = terminal::share_bar(study.name.clone(), PROGRESS_PARTS);
    let json = crate::study::run(
        &study.name,
        &problem,
        &Value::from(options).to_string(),
        &mut |share| {
            progress.set_position((share * PROGRESS_PARTS as f64) as u64);
            true
        },
    )?;
    drop(progress);

    let result = Json::new(&json);
    if let Some(folder) = &study.out {
        return write_files(result, folder);
    }
    terminal::print(&match study.layout {
        Layout::Json => format!("{json}\n"),
        Layout::Csv { has_decimal_commas } => {
            report(study, result)?.table.to_csv(has_decimal_commas)
        }
        Layout::Text => report(study, result)?.text,
    })?;
    if let Cell::Text(warning) = result.get("warning").cell() {
        terminal::note(&warning);
    }
    let rows = result.get("rows").items();
    if !rows.is_empty() && rows.iter().all(|row| row.get("error").cell() != Cell::Empty) {
        return Err(Failure::Run("Every point of the sweep failed.".into()));
    }
    Ok(())
}

fn report(study: &StudyOptions, result: Json) -> Result<Report, Failure> {
    match study.name.as_str() {
        "measure" => measurement(result, &study.figures),
        "sweep" => sweep(result, &study.figures),
        "converge" => convergence(result, &study.figures),
        "stability" => Ok(spectrum(result)),
        _ => Ok(single(row(result))),
    }
}

/// One to a line.
fn single(row: Row) -> Report {
    let width = row.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    let text = row.iter().map(|(name, cell)| format!("{name:width$}  {cell}\n")).collect();
    Report { text, table: Table::of_rows([row]) }
}

fn measurement(result: Json, wanted: &[String]) -> Result<Report, Failure> {
    let mut figures = row(result.get("figures"));
    figures.retain(|(name, _)| wanted.is_empty() || wanted.contains(name));
    check_figures(&[result], wanted)?;
    let (figures, samples) = (single(figures), Table::of_columns(result.get("samples")));
    if samples.is_empty() {
        return Ok(figures);
    }
    Ok(Report { text: format!("{}\n{}", figures.text, samples.to_text()), table: samples })
}

fn sweep(result: Json, wanted: &[String]) -> Result<Report, Failure> {
    let key = result.get("key").cell().to_string();
    let mut rows = rows_with(&result.get("rows").items(), wanted)?;
    for (name, _) in rows.iter_mut().flatten().filter(|(name, _)| name == "value") {
        name.clone_from(&key);
    }
    let table = Table::of_rows(rows);
    Ok(Report { text: table.to_text(), table })
}

fn convergence(result: Json, wanted: &[String]) -> Result<Report, Failure> {
    let (mut texts, mut all_rows) = (Vec::new(), Vec::new());
    for series in result.get("series").items() {
        let [element, refined] =
            [series.get("case").get("element"), series.get("refined")].map(Json::cell);
        let rows = rows_with(&series.get("runs").items(), wanted)?;
        let has_floor = series.get("has_floor").cell();
        let other = if refined == Cell::Text("space".into()) { "time step" } else { "mesh" };
        let mut text = match has_floor == Cell::Text("true".into()) {
            true => format!("{element}, refined in {refined}, with the case's own {other}\n"),
            false => format!("{element}, refined in {refined}\n"),
        };
        text += &Table::of_rows(rows.clone()).to_text();
        let findings =
            series.get("orders").members().into_iter().chain(series.get("limits").members());
        for (figure, finding) in findings.filter(|it| wanted.is_empty() || wanted.contains(&it.0)) {
            let parts = ["slope", "limit", "order", "trend", "reason"].into_iter();
            let parts = parts.filter_map(|part| match finding.get(part).cell() {
                Cell::Empty => None,
                Cell::Text(words) => Some(words),
                number => Some(format!("{part} {number}")),
            });
            text += &format!("{figure}: {}\n", parts.collect::<Vec<_>>().join(", "));
        }
        if let Cell::Text(note) = series.get("note").cell() {
            text += &format!("{note}\n");
        }
        texts.push(text);
        let labels = [("element", element), ("refined", refined), ("has_floor", has_floor)];
        let labels = labels.map(|(name, cell)| (name.to_owned(), cell)).to_vec();
        all_rows.extend(rows.into_iter().map(|row| [labels.clone(), row].concat()));
    }
    Ok(Report { text: texts.join("\n"), table: Table::of_rows(all_rows) })
}

fn spectrum(result: Json) -> Report {
    let table = Table::of_rows(result.get("eigenvalues").items().into_iter().map(row));
    let limit = result.get("frequency_limit").cell();
    Report { text: format!("{}Searched up to frequency {limit}.\n", table.to_text()), table }
}

/// A row for each run, without the figures that are not wanted.
fn rows_with(runs: &[Json], wanted: &[String]) -> Result<Vec<Row>, Failure> {
    check_figures(runs, wanted)?;
    let chosen = |&run: &Json| {
        let (figures, mut row) = (row(run.get("figures")), row(run));
        row.retain(|cell| wanted.is_empty() || wanted.contains(&cell.0) || !figures.contains(cell));
        row
    };
    Ok(runs.iter().map(chosen).collect())
}

fn check_figures(runs: &[Json], wanted: &[String]) -> Result<(), Failure> {
    let figures = runs.iter().map(|run| run.get("figures").members()).max_by_key(Vec::len);
    let names: Vec<_> = figures.into_iter().flatten().map(|(name, _)| name).collect();
    // If every run failed, that is the news.
    match wanted.iter().find(|name| !names.is_empty() && !names.contains(name)) {
        None => Ok(()),
        Some(name) => Err(Failure::BadInput(format!(
            "This flow has no figure {}. It has {}.",
            quote(name),
            listed(names.iter().map(String::as_str), "and")
        ))),
    }
}

fn write_files(result: Json, folder: &Path) -> Result<(), Failure> {
    fs::create_dir_all(folder).map_err(|why| Failure::cannot_write(folder, why))?;
    let mut written = String::new();
    for file in result.get("files").items() {
        let [name, text] = ["name", "text"].map(|member| file.get(member).cell().to_string());
        let path = folder.join(name);
        fs::write(&path, text).map_err(|why| Failure::cannot_write(&path, why))?;
        written += &format!("Wrote {}\n", path.display());
    }
    terminal::print(&written)
}
