//! The task of redblack.pika, with Rust's B-tree.
mod measure;

use measure::*;
use std::collections::BTreeSet;

fn filled(first: i64, n: i64) -> BTreeSet<i32> {
    let mut keys = BTreeSet::new();
    for i in first..first + n {
        keys.insert(random_key(i));
    }
    keys
}

fn main() {
    let (_, n, turns) = arguments();
    if turns == 0 {
        let keys = filled(0, n);
        return report_weight(keys.len() as i64);
    }
    numbers(turns, |turn| {
        let keys = filled(turn * n, n);
        (0..n).filter(|i| keys.contains(&random_key(turn * n + 2 * i))).sum()
    });
}
