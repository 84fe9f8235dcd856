//! Puts the names of rounds in the order of time.

use crate::base::Ordered;

const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// Sorts numbers, and dates with the year first or last. It leaves anything else, or anything ambiguous, and says so.
pub(super) fn sort(times: &mut Vec<&str>) -> bool {
    let numbers: Option<Vec<Vec<f64>>> = times.iter().map(|time| Some(vec![time.parse().ok()?])).collect();
    let Some(keys) = numbers.or_else(|| dates(times)) else { return false };
    let mut keyed: Vec<(Vec<f64>, &str)> = keys.into_iter().zip(times.iter().copied()).collect();
    keyed.order_by(|a, b| {
        a.0.iter().zip(&b.0).fold(std::cmp::Ordering::Equal, |order, (a, b)| order.then(a.total_cmp(b)))
    });
    *times = keyed.into_iter().map(|entry| entry.1).collect();
    true
}

/// Each as year, month, day, hour, minute and second.
fn dates(times: &[&str]) -> Option<Vec<Vec<f64>>> {
    let fields = |time: &&str| {
        let time = time.to_lowercase();
        let mut fields: Vec<f64> =
            time.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect();
        if let Some(month) = MONTHS.iter().position(|month| time.contains(month)).filter(|_| !fields.is_empty()) {
            fields.insert(1, month as f64 + 1.0);
        }
        // A clock alone, a two-digit year, a half of the day or a time zone would be misread.
        let has_year = fields.len() >= 3 && fields[0].max(fields[2]) >= 1000.0;
        let has_zone = time.split_once(':').is_some_and(|(_, clock)| clock.contains(['+', '-', 'a', 'p']));
        let is_whole = has_year && !has_zone && !time.ends_with('m');
        fields.resize(6, 0.0);
        is_whole.then_some(fields)
    };
    let mut dates: Vec<Vec<f64>> = times.iter().map(fields).collect::<Option<_>>()?;
    let any_above = |field: usize, most: f64| dates.iter().any(|date| date[field] > most);
    let day_first = any_above(0, 12.0)
        || times.iter().all(|time| {
            time.split([' ', 'T']).next().is_some_and(|date| date.contains('.'))
                || MONTHS.iter().any(|month| time.to_lowercase().contains(month))
        });
    let order = match (any_above(0, 31.0), day_first, any_above(1, 12.0)) {
        (true, ..) => [0, 1, 2],
        (_, true, false) => [2, 1, 0],
        (_, false, true) => [2, 0, 1],
        _ => return None,
    };
    for date in &mut dates {
        let sorted = order.map(|field: usize| date[field]);
        date[..3].copy_from_slice(&sorted);
    }
    Some(dates)
}
