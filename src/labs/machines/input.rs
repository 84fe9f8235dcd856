//! Machines and jobs: speeds and sizes, or a load for every pair.

use super::settings::{JOBS, MACHINES, MOST_JOBS, MOST_MACHINES, Settings, WORKLOAD, Workload};
use super::workloads;
use crate::base::json::Written;
use crate::base::{Result, fail, json};
use crate::engine::{Remarks, Setup};
use crate::math::{at_most, greatest};

pub(super) enum Jobs {
    /// A job's load is its size over the machine's speed.
    Related { speeds: Vec<f64>, sizes: Vec<f64> },
    /// By job and machine. A job cannot run where its load is infinite.
    Table(Vec<Vec<f64>>),
}

impl Jobs {
    pub(super) fn count(&self) -> usize {
        match self {
            Self::Related { sizes, .. } => sizes.len(),
            Self::Table(rows) => rows.len(),
        }
    }
}

pub(super) struct Input {
    pub(super) machines: usize,
    pub(super) jobs: usize,
    /// The machines' speeds, if they are related, even when the input is a table.
    pub(super) speeds: Option<Vec<f64>>,
    pub(super) table: Jobs,
    /// The highest of the speeds, or 1 without any.
    top_speed: f64,
}

impl Input {
    pub(super) fn new(setup: &Setup, remarks: &mut Remarks) -> Result<Self> {
        let settings = Settings::of(&setup.params);
        let table = match read(setup, settings, remarks).map_err(|error| error.within("input"))? {
            Some(table) => table,
            None => workloads::generate(settings, setup.stream, remarks)?,
        };
        let machines = match &table {
            Jobs::Related { speeds, .. } => speeds.len(),
            Jobs::Table(rows) => rows.first().map_or(settings.machines, Vec::len),
        };
        let speeds = match &table {
            Jobs::Related { speeds, .. } => Some(speeds.clone()),
            Jobs::Table(rows) => implied_speeds(rows, machines),
        };
        Ok(Self {
            machines,
            jobs: table.count(),
            top_speed: speeds
                .as_ref()
                .map_or(1.0, |speeds| greatest(speeds.iter().copied())),
            speeds,
            table,
        })
    }

    /// The paper's p_i(j).
    pub(super) fn load(&self, job: usize, machine: usize) -> f64 {
        match &self.table {
            Jobs::Related { speeds, sizes } => sizes[job] / speeds[machine],
            Jobs::Table(rows) => rows[job][machine],
        }
    }

    pub(super) fn least_load(&self, job: usize) -> f64 {
        match &self.table {
            Jobs::Related { sizes, .. } => sizes[job] / self.top_speed,
            Jobs::Table(rows) => rows[job].iter().copied().fold(f64::INFINITY, f64::min),
        }
    }

    pub(super) fn to_json(&self) -> Written {
        match &self.table {
            Jobs::Related { speeds, sizes } => json::object([
                ("speeds", json::numbers(speeds)),
                ("sizes", json::numbers(sizes)),
            ])
            .into(),
            // An infinite number is written as null.
            Jobs::Table(rows) => Written::object([(
                "loads",
                Written::list(rows.iter().map(|row| json::numbers(row))),
            )]),
        }
    }
}

/// The jobs that the scenario gives, if it gives any. Where it has only speeds or only sizes, the others are generated.
fn read(setup: &Setup, settings: Settings, remarks: &mut Remarks) -> Result<Option<Jobs>> {
    let speeds = setup.input.listed("speeds", |list| {
        match list.read(MOST_MACHINES, json::positive)? {
            speeds if speeds.is_empty() => fail!("there must be at least one machine."),
            speeds => Ok(speeds),
        }
    })?;
    let sizes = setup
        .input
        .listed("sizes", |list| list.read(MOST_JOBS, json::amount))?;
    if let Some(rows) = setup.input.listed("loads", read_table)? {
        if speeds.is_some() || sizes.is_some() {
            fail!("give “loads”, or “speeds” and “sizes”, but not both.");
        }
        remarks.ignore(&[WORKLOAD]);
        remarks.dictate(JOBS, rows.len());
        if let Some(row) = rows.first() {
            remarks.dictate(MACHINES, row.len());
        }
        return Ok(Some(Jobs::Table(rows)));
    }
    if speeds.is_none() && sizes.is_none() {
        return Ok(None);
    }
    if let Some(speeds) = &speeds {
        remarks.ignore(&[WORKLOAD]);
        remarks.dictate(MACHINES, speeds.len());
    } else if !matches!(settings.workload, Workload::Identical | Workload::Related) {
        remarks.note(
            "This workload needs jobs of its own, so the given sizes run on identical machines.",
        );
    }
    if let Some(sizes) = &sizes {
        remarks.dictate(JOBS, sizes.len());
    }
    Ok(Some(Jobs::Related {
        speeds: speeds.unwrap_or_else(|| workloads::speeds(settings, setup.stream)),
        sizes: sizes.unwrap_or_else(|| workloads::sizes(settings, setup.stream)),
    }))
}

fn read_table(list: json::List) -> Result<Vec<Vec<f64>>> {
    let mut machines = None;
    list.read(MOST_JOBS, |row| {
        let row = json::list(row, MOST_MACHINES, |load| {
            if load.is_null() {
                Ok(f64::INFINITY)
            } else {
                json::amount(load)
            }
        })?;
        let expected = *machines.get_or_insert(row.len());
        if row.len() != expected {
            fail!(
                "has {} machines, and the first job has {expected}.",
                row.len()
            );
        }
        if row.iter().all(|load| load.is_infinite()) {
            fail!("this job can run on no machine.");
        }
        Ok(row)
    })
}

/// Speeds that explain the table, if every row is a multiple of the others.
fn implied_speeds(rows: &[Vec<f64>], machines: usize) -> Option<Vec<f64>> {
    let Some(pattern) = rows.iter().find(|row| row.iter().any(|&load| load > 0.0)) else {
        return Some(vec![1.0; machines]);
    };
    let slowest = greatest(pattern.iter().copied());
    let speeds: Vec<f64> = pattern.iter().map(|load| slowest / load).collect();
    let is_related = |row: &Vec<f64>| {
        let size = row[0] * speeds[0];
        row.iter().zip(&speeds).all(|(load, speed)| {
            size.is_finite() && at_most(load * speed, size) && at_most(size, load * speed)
        })
    };
    rows.iter().all(is_related).then_some(speeds)
}
