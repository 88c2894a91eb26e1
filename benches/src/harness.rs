//! Times contenders in turns, and checks that they agree.

use std::hint::black_box;
use std::time::{Duration, Instant};

use serde::Serialize;
use serde_json::Value;

const ROUNDS: usize = 31;
/// A contender that has used this much time sits out the remaining rounds.
const PATIENCE: Duration = Duration::from_secs(2);
const BATCH: Duration = Duration::from_millis(4);

/// Where a contender puts its results: kept once for the check, and then only looked at.
pub struct Sink(Option<Vec<Value>>);

impl Sink {
    #[inline]
    pub fn see(&mut self, result: &impl Serialize) {
        match &mut self.0 {
            Some(kept) => keep(kept, result),
            None => drop(black_box(result)),
        }
    }

    /// For a result that is JSON text already.
    pub fn see_text(&mut self, json: &impl std::fmt::Display) {
        match &mut self.0 {
            Some(kept) => kept.push(serde_json::from_str(&json.to_string()).unwrap_or_default()),
            None => drop(black_box(json)),
        }
    }
}

#[cold]
fn keep(kept: &mut Vec<Value>, result: &impl Serialize) {
    kept.push(serde_json::to_value(result).unwrap_or_default());
}

/// Runs something a number of times, and gives the time that counts.
type Batch<'a> = Box<dyn FnMut(u32) -> Duration + 'a>;

struct Contender<'a> {
    name: &'static str,
    target: Option<f64>,
    results: Vec<Value>,
    batch: Batch<'a>,
}

/// The first contender is the baseline.
pub struct Race<'a> {
    name: &'static str,
    contenders: Vec<Contender<'a>>,
    /// Whether the results may come in any order.
    unordered: bool,
}

impl<'a> Race<'a> {
    pub fn new(name: &'static str) -> Self {
        Race { name, contenders: Vec::new(), unordered: false }
    }

    pub fn unordered(self) -> Self {
        Race { unordered: true, ..self }
    }

    pub fn with(mut self, name: &'static str, mut run: impl FnMut(&mut Sink) + 'a) -> Self {
        let mut sink = Sink(Some(Vec::new()));
        run(&mut sink);
        self = self.with_timed(name, move |times| {
            let (start, mut sink) = (Instant::now(), Sink(None));
            (0..times).for_each(|_| run(black_box(&mut sink)));
            start.elapsed()
        });
        self.last().results = sink.0.unwrap_or_default();
        self
    }

    /// A contender that times itself, to leave out its set-up. It has no results to compare.
    pub fn with_timed(
        mut self,
        name: &'static str,
        batch: impl FnMut(u32) -> Duration + 'a,
    ) -> Self {
        self.contenders.push(Contender {
            name,
            target: None,
            results: Vec::new(),
            batch: Box::new(batch),
        });
        self
    }

    /// The highest ratio that the last contender should have.
    pub fn target(mut self, ratio: f64) -> Self {
        self.last().target = Some(ratio);
        self
    }

    fn last(&mut self) -> &mut Contender<'a> {
        self.contenders.last_mut().expect("a race has contenders")
    }

    /// Checks that all give the same results, and that there are some. Then times them.
    pub fn run(mut self) -> Result<(), String> {
        if self.unordered {
            self.contenders.iter_mut().for_each(|it| it.results.sort_by_key(Value::to_string));
        }
        let expected = Value::from(self.contenders[0].results.clone());
        if self.contenders[0].results.is_empty() {
            return Err(format!("{}: the baseline finds nothing", self.name));
        }
        if let Some(wrong) =
            self.contenders.iter().find(|it| !same(&it.results.clone().into(), &expected))
        {
            return Err(format!("{}: {} disagrees with the baseline", self.name, wrong.name));
        }
        self.time();
        Ok(())
    }

    /// Prints the median, over the rounds, of each contender's time divided by the baseline's.
    pub fn time(mut self) {
        let sizes: Vec<_> =
            self.contenders.iter_mut().map(|it| batch_size(&mut it.batch)).collect();
        let mut times = vec![Vec::new(); self.contenders.len()];
        for _ in 0..ROUNDS {
            for ((contender, times), &size) in
                self.contenders.iter_mut().zip(&mut times).zip(&sizes)
            {
                if times.iter().sum::<f64>() * f64::from(size) < PATIENCE.as_secs_f64() {
                    // The first run brings this contender's data back into the cache.
                    (contender.batch)(1);
                    times.push((contender.batch)(size).as_secs_f64() / f64::from(size));
                }
            }
        }
        let baseline = Duration::from_secs_f64(median(times[0].iter().copied()));
        println!("  {} ({}: {baseline:.2?})", self.name, self.contenders[0].name);
        for (at, contender) in self.contenders.iter().enumerate().skip(1) {
            let ratio =
                median(times[at].iter().zip(&times[0]).map(|(time, baseline)| time / baseline));
            let verdict = contender.target.map_or(String::new(), |target| {
                format!("  target {target}: {}", if ratio <= target { "met" } else { "MISSED" })
            });
            println!("    {:<22}{ratio:>9.3}{verdict}", contender.name);
        }
    }
}

fn batch_size(batch: &mut Batch<'_>) -> u32 {
    (0..24).map(|power| 1 << power).find(|&size| batch(size) >= BATCH).unwrap_or(1 << 24)
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Equality under which `3` is `3.0`.
fn same(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => a.as_f64() == b.as_f64(),
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
        }
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len() && a.iter().all(|(name, a)| b.get(name).is_some_and(|b| same(a, b)))
        }
        _ => a == b,
    }
}
