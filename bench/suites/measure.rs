//! The protocol of measure.h, for Rust.
#![allow(dead_code)]

const MASK: i64 = (1 << 30) - 1;
const CLOCK_PROCESS_CPUTIME_ID: i32 = 2;

extern "C" {
    fn clock_gettime(clock: i32, time: *mut [i64; 2]) -> i32;
}

pub fn scramble(i: i64) -> i64 {
    let x = (i + 1) * 506952113 & MASK;
    let x = (x ^ x >> 15) * 739982445 & MASK;
    x ^ x >> 13
}

pub fn random_key(i: i64) -> i32 {
    let x = ((i + 1) as u32).wrapping_mul(2654435761);
    let x = (x ^ x >> 16).wrapping_mul(2246822507);
    (x ^ x >> 13) as i32
}

pub fn mix(hash: i64, value: i64) -> i64 {
    (hash * 31 + (value & MASK)) & MASK
}

/// The task, the size and the turns.
pub fn arguments() -> (String, i64, i64) {
    let words: Vec<String> = std::env::args().collect();
    (words[1].clone(), words[2].parse().unwrap(), words[3].parse().unwrap())
}

pub fn cpu_seconds() -> f64 {
    let mut now = [0; 2];
    unsafe { clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &mut now) };
    now[0] as f64 + now[1] as f64 / 1e9
}

fn report_with(seconds: f64, hash: i64, file: &str, label: &str) {
    let status = std::fs::read_to_string(file).unwrap();
    let memory = status.lines().find(|line| line.starts_with(label)).unwrap();
    println!("{seconds:.9} {hash} {memory}");
}

pub fn report(seconds: f64, hash: i64) {
    report_with(seconds, hash, "/proc/self/status", "VmHWM:");
}

pub fn report_weight(hash: i64) {
    report_with(0.0, hash, "/proc/self/smaps_rollup", "Anonymous:");
}

/// Times the turns, each of which is given its number, and reports the hash of their results.
pub fn numbers(turns: i64, mut step: impl FnMut(i64) -> i64) {
    let start = cpu_seconds();
    let hash = (0..turns).fold(0, |hash, turn| mix(hash, step(std::hint::black_box(turn))));
    report(cpu_seconds() - start, hash);
}
