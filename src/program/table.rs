//! A study's JSON as a table, set for a terminal or as CSV.

use serde_json::Value;
use serde_json::value::RawValue;

use crate::case::{format_number, members};

const LINE_WIDTH: usize = 100;

/// A part of a result. Unlike a `Value`, it keeps an object's members in order.
#[derive(Clone, Copy)]
pub struct Json<'a>(&'a str);

impl<'a> Json<'a> {
    pub fn new(text: &'a str) -> Self {
        Self(text)
    }

    pub fn members(self) -> Vec<(String, Self)> {
        let members = members(self.0).unwrap_or_default().into_iter();
        members.map(|(name, value)| (name, Self(value.get()))).collect()
    }

    /// Null, if there is no such member.
    pub fn get(self, name: &str) -> Self {
        self.members().into_iter().find(|(own, _)| own == name).map_or(Self("null"), |it| it.1)
    }

    pub fn items(self) -> Vec<Self> {
        let items: Vec<&RawValue> = serde_json::from_str(self.0).unwrap_or_default();
        items.into_iter().map(|item| Self(item.get())).collect()
    }

    pub fn cell(self) -> Cell {
        match (self.0.parse(), serde_json::from_str(self.0)) {
            (Ok(number), _) => Cell::Number(number),
            (_, Ok(Value::String(text))) => Cell::Text(text),
            (_, Ok(Value::Bool(truth))) => Cell::Text(truth.to_string()),
            _ => Cell::Empty,
        }
    }
}

#[derive(Clone, PartialEq)]
pub enum Cell {
    Empty,
    Number(f64),
    Text(String),
}

/// To six figures.
impl std::fmt::Display for Cell {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.pad(&match self {
            Self::Empty => "-".to_owned(),
            Self::Number(value) => format_number(format!("{value:.5e}").parse().unwrap_or(*value)),
            Self::Text(text) => text.clone(),
        })
    }
}

pub type Row = Vec<(String, Cell)>;

/// An object's numbers and texts, with those of its `figures` among them.
pub fn row(object: Json) -> Row {
    let cells = |(name, member): (String, Json)| match name.as_str() {
        "figures" => row(member),
        _ if member.0.starts_with(['{', '[']) => Vec::new(),
        _ => vec![(name, member.cell())],
    };
    object.members().into_iter().flat_map(cells).collect()
}

pub struct Table {
    names: Vec<String>,
    rows: Vec<Row>,
}

impl Table {
    /// It has every column that some row has.
    pub fn of_rows(rows: impl IntoIterator<Item = Row>) -> Self {
        let mut table = Self { names: Vec::new(), rows: rows.into_iter().collect() };
        for (name, _) in table.rows.iter().flatten() {
            if !table.names.contains(name) {
                table.names.push(name.clone());
            }
        }
        table.names.sort_by_key(|name| name == "error");
        table
    }

    pub fn of_columns(object: Json) -> Self {
        let columns: Vec<_> = object.members().into_iter().map(|(a, b)| (a, b.items())).collect();
        let length = columns.iter().map(|(_, cells)| cells.len()).min().unwrap_or(0);
        let row =
            |n: usize| columns.iter().map(|(name, it)| (name.clone(), it[n].cell())).collect();
        Self::of_rows((0..length).map(row))
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// In columns. A wide table is cut into blocks, each led by its first column. Errors follow it.
    pub fn to_text(&self) -> String {
        let mut columns =
            self.names.iter().filter(|name| *name != "error").map(|it| self.column(it));
        let Some(first) = columns.next() else { return String::new() };
        let (mut blocks, mut lines) = (Vec::new(), first.clone());
        for column in columns {
            if lines != first && lines[0].len() + 2 + column[0].len() > LINE_WIDTH {
                blocks.push(std::mem::replace(&mut lines, first.clone()));
            }
            lines.iter_mut().zip(column).for_each(|(line, text)| *line += &format!("  {text}"));
        }
        blocks.push(lines);
        let blocks: Vec<_> = blocks.iter().map(|lines| lines.join("\n") + "\n").collect();
        let failures = self.rows.iter().filter_map(|row| {
            let (Cell::Text(error), name) = (cell(row, "error"), &self.names[0]) else {
                return None;
            };
            Some(format!("Failed at {name} = {}: {error}\n", cell(row, name)))
        });
        blocks.join("\n") + &failures.collect::<String>()
    }

    /// Its name and its cells, all of one width.
    fn column(&self, name: &str) -> Vec<String> {
        let cells = self.rows.iter().map(|row| cell(row, name).to_string());
        let texts: Vec<_> = std::iter::once(name.to_owned()).chain(cells).collect();
        let width = texts.iter().map(|text| text.chars().count()).max().unwrap_or(0);
        texts.iter().map(|text| format!("{text:>width$}")).collect()
    }

    /// With every digit.
    pub fn to_csv(&self, has_decimal_commas: bool) -> String {
        let [between, point] = if has_decimal_commas { [";", ","] } else { [",", "."] };
        let spelt = |cell: &Cell| match cell {
            Cell::Empty => String::new(),
            Cell::Number(value) => format_number(*value).replace('.', point),
            Cell::Text(text) if text.contains([',', ';', '"', '\n']) => {
                format!("\"{}\"", text.replace('"', "\"\""))
            }
            Cell::Text(text) => text.clone(),
        };
        let line = |row: &Row| {
            let cells: Vec<_> = self.names.iter().map(|name| spelt(cell(row, name))).collect();
            cells.join(between) + "\n"
        };
        self.names.join(between) + "\n" + &self.rows.iter().map(line).collect::<String>()
    }
}

fn cell<'a>(row: &'a Row, name: &str) -> &'a Cell {
    row.iter().find(|(own, _)| own == name).map_or(&Cell::Empty, |(_, cell)| cell)
}
