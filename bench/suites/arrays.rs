//! The tasks of arrays.pika in safe Rust, with the inputs of arrays-main.h.
mod measure;

use measure::*;

fn sieve(limit: usize) -> i64 {
    let mut marks = vec![true; limit];
    let mut found = 0;
    for n in 2..limit {
        if marks[n] {
            found += 1;
            let mut i = n * n;
            while i < limit {
                marks[i] = false;
                i += n;
            }
        }
    }
    found
}

fn partition(items: &mut [i64]) -> usize {
    let (mut i, mut j) = (0, items.len() - 1);
    let pivot = items[j / 2];
    loop {
        while items[i] < pivot {
            i += 1;
        }
        while items[j] > pivot {
            j -= 1;
        }
        if i >= j {
            return j;
        }
        items.swap(i, j);
        (i, j) = (i + 1, j - 1);
    }
}

fn sort(mut items: &mut [i64]) {
    while items.len() > 1 {
        let split = partition(items);
        let (low, high) = items.split_at_mut(split + 1);
        sort(low);
        items = high;
    }
}

fn quicksort(n: i64, seed: i64) -> i64 {
    let mut items: Vec<i64> = (0..n).map(|i| scramble(seed + i)).collect();
    sort(&mut items);
    items.into_iter().fold(0, mix)
}

fn find(mut node: usize, parents: &mut [usize]) -> usize {
    while parents[node] != node {
        let above = parents[parents[node]];
        parents[node] = above;
        node = above;
    }
    node
}

fn union_find(n: i64, seed: i64) -> i64 {
    let pick = |i| (scramble(seed + i) * n >> 30) as usize;
    let mut parents: Vec<usize> = (0..n as usize).collect();
    let mut sizes = vec![1i64; n as usize];
    for i in 0..n {
        let (x, y) = (find(pick(2 * i), &mut parents), find(pick(2 * i + 1), &mut parents));
        if x != y {
            let (small, large) = if sizes[x] < sizes[y] { (x, y) } else { (y, x) };
            parents[small] = large;
            sizes[large] += sizes[small];
        }
    }
    parents.iter().fold(0, |hash, &parent| mix(hash, parent as i64))
}

fn edit_distance(a: &[u8], b: &[u8]) -> i64 {
    let mut row: Vec<i64> = (0..b.len() as i64 + 1).collect();
    for (i, letter) in a.iter().enumerate() {
        let (mut diagonal, mut left) = (i as i64, i as i64 + 1);
        row[0] = left;
        for (cell, other) in row[1..].iter_mut().zip(b) {
            let above = *cell;
            left = (above.min(left) + 1).min(diagonal + (letter != other) as i64);
            *cell = left;
            diagonal = above;
        }
    }
    row[b.len()]
}

struct Entry {
    code: usize,
    word: Box<[u8]>,
    count: i64,
}

/// The table of std/table. A word is looked up where it lies in the text, and copied only if it is new.
struct Table {
    slots: Vec<u32>,
    entries: Vec<Entry>,
}

fn code_of(word: &[u8]) -> usize {
    let hash = word.iter().fold(0xcbf29ce484222325, |hash: u64, &byte| (hash ^ byte as u64).wrapping_mul(0x100000001b3));
    let product = (hash ^ hash >> 32).wrapping_mul(0x9e3779b97f4a7c15);
    (product ^ product >> 32) as usize
}

impl Table {
    fn enter(&mut self, index: usize) {
        let mask = self.slots.len() - 1;
        let mut position = self.entries[index].code & mask;
        while self.slots[position] != 0 {
            position = (position + 1) & mask;
        }
        self.slots[position] = index as u32 + 1;
    }

    fn count(&mut self, word: &[u8]) {
        let (code, mask) = (code_of(word), self.slots.len() - 1);
        let mut position = code & mask;
        while self.slots[position] != 0 {
            let entry = &mut self.entries[self.slots[position] as usize - 1];
            if entry.code == code && *entry.word == *word {
                entry.count += 1;
                return;
            }
            position = (position + 1) & mask;
        }
        let size = self.entries.len();
        if 2 * size == self.slots.len() {
            self.slots = vec![0; 4 * size];
            (0..size).for_each(|index| self.enter(index));
        }
        self.entries.push(Entry { code, word: word.into(), count: 1 });
        self.enter(size);
    }
}

fn word_table(text: &[u8]) -> i64 {
    let mut table = Table { slots: vec![0; 8], entries: Vec::new() };
    text[..text.len() - 1].split(|&byte| byte == b' ').for_each(|word| table.count(word));
    table.entries.iter().fold(0, |hash, entry| mix(hash, entry.word.len() as i64 * entry.count))
}

#[derive(Clone, Copy)]
struct Body {
    x: f64,
    y: f64,
    z: f64,
    vx: f64,
    vy: f64,
    vz: f64,
    mass: f64,
}

fn step(dt: f64, bodies: &mut [Body]) {
    for i in 0..bodies.len() {
        let mut a = bodies[i];
        for b in &mut bodies[i + 1..] {
            let (dx, dy, dz) = (a.x - b.x, a.y - b.y, a.z - b.z);
            let square = dx * dx + dy * dy + dz * dz + 0.01;
            let pull = dt / (square * square.sqrt());
            let (on_a, on_b) = (b.mass * pull, a.mass * pull);
            (a.vx, a.vy, a.vz) = (a.vx - dx * on_a, a.vy - dy * on_a, a.vz - dz * on_a);
            (b.vx, b.vy, b.vz) = (b.vx + dx * on_b, b.vy + dy * on_b, b.vz + dz * on_b);
        }
        bodies[i] = a;
    }
    for b in bodies {
        (b.x, b.y, b.z) = (b.x + dt * b.vx, b.y + dt * b.vy, b.z + dt * b.vz);
    }
}

fn n_body(n: i64, seed: i64) -> i64 {
    let body = |i: i64| {
        let [x, y, z, mass] = [0, 1, 2, 3].map(|part| scramble(seed + 4 * i + part) as f64 / 1073741824.0);
        Body { x, y, z, vx: 0.0, vy: 0.0, vz: 0.0, mass }
    };
    let mut bodies: Vec<Body> = (0..n).map(body).collect();
    step(0.01, &mut bodies);
    bodies.iter().fold(0, |hash, b| mix(hash, (b.x + b.y + b.z).to_bits() as i64))
}

fn side(size: i64) -> i64 {
    (1..).find(|root| root * root >= size).unwrap()
}

fn words(count: i64) -> Vec<u8> {
    let mut text = Vec::with_capacity(11 * count as usize);
    for i in 0..count {
        let word = scramble(2 * i) % (1 + scramble(2 * i + 1) % (count / 8 + 1));
        text.extend((0..3 + word % 8).map(|j| b'a' + (scramble(10 * word + j) % 26) as u8));
        text.push(b' ');
    }
    text
}

fn main() {
    let (task, n, turns) = arguments();
    match task.as_str() {
        "sieve" => numbers(turns, |turn| sieve((n + turn % 8) as usize)),
        "quicksort" => numbers(turns, |turn| quicksort(n, turn * n)),
        "union-find" => numbers(turns, |turn| union_find(n, 2 * turn * n)),
        "edit-distance" => {
            let root = side(n) as usize;
            let text: Vec<u8> = (0..2 * root as i64 + turns).map(|i| b'a' + (scramble(i) % 4) as u8).collect();
            numbers(turns, |turn| {
                let (a, rest) = text[turn as usize..].split_at(root);
                edit_distance(a, &rest[..root])
            })
        }
        "word-table" => {
            let text = words(n);
            numbers(turns, |turn| word_table(&text[turn as usize % 2..]))
        }
        "n-body" => {
            let bodies = side(2 * n);
            numbers(turns, |turn| n_body(bodies, turn))
        }
        _ => std::process::exit(2),
    }
}
