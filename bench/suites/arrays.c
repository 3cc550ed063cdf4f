/* The tasks of arrays.pika, by hand. No index is tested. */
#include "../measure.h"

#include <math.h>
#include <stdbool.h>

static void *present(void *block) {
    if (block == NULL) {
        abort();
    }
    return block;
}

static int64_t hash_and_free(int64_t *items, int64_t n) {
    int64_t hash = 0;
    for (int64_t i = 0; i < n; i++) {
        hash = mix(hash, items[i]);
    }
    free(items);
    return hash;
}

static int64_t *range(int64_t n) {
    int64_t *items = present(malloc((size_t)n * sizeof *items));
    for (int64_t i = 0; i < n; i++) {
        items[i] = i;
    }
    return items;
}

int64_t sieve(int64_t limit) {
    bool *marks = present(malloc((size_t)limit));
    memset(marks, true, (size_t)limit);
    int64_t found = 0;
    for (int64_t n = 2; n < limit; n++) {
        if (marks[n]) {
            found++;
            for (int64_t i = n * n; i < limit; i += n) {
                marks[i] = false;
            }
        }
    }
    free(marks);
    return found;
}

static int64_t partition(int64_t pivot, int64_t i, int64_t j, int64_t *items) {
    for (;; i++, j--) {
        while (items[i] < pivot) {
            i++;
        }
        while (items[j] > pivot) {
            j--;
        }
        if (i >= j) {
            return j;
        }
        int64_t first = items[i];
        items[i] = items[j];
        items[j] = first;
    }
}

static void sort_range(int64_t low, int64_t high, int64_t *items) {
    while (low < high) {
        int64_t split = partition(items[low + (high - low) / 2], low, high, items);
        sort_range(low, split, items);
        low = split + 1;
    }
}

int64_t quicksort(int64_t n, int64_t seed) {
    int64_t *items = present(malloc((size_t)n * sizeof *items));
    for (int64_t i = 0; i < n; i++) {
        items[i] = scramble(seed + i);
    }
    sort_range(0, n - 1, items);
    return hash_and_free(items, n);
}

static int64_t find(int64_t node, int64_t *parents) {
    while (parents[node] != node) {
        parents[node] = parents[parents[node]];
        node = parents[node];
    }
    return node;
}

int64_t unionFind(int64_t n, int64_t seed) {
    int64_t *parents = range(n), *sizes = present(malloc((size_t)n * sizeof *sizes));
    for (int64_t i = 0; i < n; i++) {
        sizes[i] = 1;
    }
    for (int64_t i = 0; i < n; i++) {
        int64_t x = find(scramble(seed + 2 * i) * n >> 30, parents);
        int64_t y = find(scramble(seed + 2 * i + 1) * n >> 30, parents);
        if (x != y) {
            int64_t small = sizes[x] < sizes[y] ? x : y, large = sizes[x] < sizes[y] ? y : x;
            parents[small] = large;
            sizes[large] += sizes[small];
        }
    }
    free(sizes);
    return hash_and_free(parents, n);
}

static int64_t least(int64_t a, int64_t b) { return a <= b ? a : b; }

int64_t editDistance(const char *a, size_t a_size, const char *b, size_t b_size) {
    int64_t *row = range((int64_t)b_size + 1);
    for (size_t i = 0; i < a_size; i++) {
        char letter = a[i];
        int64_t diagonal = (int64_t)i, left = diagonal + 1;
        row[0] = left;
        for (size_t j = 0; j < b_size; j++) {
            int64_t above = row[j + 1];
            left = least(least(above, left) + 1, diagonal + (letter != b[j]));
            row[j + 1] = left;
            diagonal = above;
        }
    }
    int64_t distance = row[b_size];
    free(row);
    return distance;
}

/* The table of std/table. A word is looked up where it lies in the text, and copied only if it is new. */
typedef struct {
    uint64_t code;
    char *word;
    size_t size;
    int64_t count;
} Entry;

typedef struct {
    uint32_t *slots;
    Entry *entries;
    size_t slot_count, size;
} Table;

static uint64_t code_of(const char *word, size_t size) {
    uint64_t hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ (unsigned char)word[i]) * 0x100000001b3;
    }
    hash = (hash ^ hash >> 32) * 0x9e3779b97f4a7c15;
    return hash ^ hash >> 32;
}

static void enter(Table *table, size_t index) {
    size_t mask = table->slot_count - 1, position = table->entries[index].code;
    while (table->slots[position & mask] != 0) {
        position++;
    }
    table->slots[position & mask] = (uint32_t)index + 1;
}

static void grow(Table *table, size_t slot_count) {
    free(table->slots);
    table->slot_count = slot_count;
    table->slots = present(calloc(slot_count, sizeof *table->slots));
    table->entries = present(realloc(table->entries, slot_count / 2 * sizeof *table->entries));
    for (size_t i = 0; i < table->size; i++) {
        enter(table, i);
    }
}

static void count_word(Table *table, const char *word, size_t size) {
    uint64_t code = code_of(word, size);
    size_t mask = table->slot_count - 1;
    for (size_t position = code; table->slots[position & mask] != 0; position++) {
        Entry *entry = &table->entries[table->slots[position & mask] - 1];
        if (entry->code == code && entry->size == size && memcmp(entry->word, word, size) == 0) {
            entry->count++;
            return;
        }
    }
    if (2 * table->size == table->slot_count) {
        grow(table, 2 * table->slot_count);
    }
    table->entries[table->size] = (Entry){code, memcpy(present(malloc(size)), word, size), size, 1};
    enter(table, table->size++);
}

int64_t wordTable(const char *text, size_t size) {
    Table table = {NULL, NULL, 0, 0};
    grow(&table, 8);
    for (size_t start = 0, i = 0; i < size; i++) {
        if (text[i] == ' ') {
            count_word(&table, text + start, i - start);
            start = i + 1;
        }
    }
    int64_t hash = 0;
    for (size_t i = 0; i < table.size; i++) {
        hash = mix(hash, (int64_t)table.entries[i].size * table.entries[i].count);
        free(table.entries[i].word);
    }
    free(table.entries);
    free(table.slots);
    return hash;
}

typedef struct {
    double x, y, z, vx, vy, vz, mass;
} Body;

static void step(double dt, Body *bodies, int64_t n) {
    for (int64_t i = 0; i < n; i++) {
        Body a = bodies[i];
        for (Body *b = bodies + i + 1; b < bodies + n; b++) {
            double dx = a.x - b->x, dy = a.y - b->y, dz = a.z - b->z;
            double square = dx * dx + dy * dy + dz * dz + 0.01;
            double pull = dt / (square * sqrt(square)), on_a = b->mass * pull, on_b = a.mass * pull;
            a.vx -= dx * on_a, a.vy -= dy * on_a, a.vz -= dz * on_a;
            b->vx += dx * on_b, b->vy += dy * on_b, b->vz += dz * on_b;
        }
        bodies[i] = a;
    }
    for (Body *b = bodies; b < bodies + n; b++) {
        b->x += dt * b->vx, b->y += dt * b->vy, b->z += dt * b->vz;
    }
}

static double fraction(int64_t i) { return (double)scramble(i) / 1073741824.0; }

int64_t nBody(int64_t n, int64_t seed) {
    Body *bodies = present(malloc((size_t)n * sizeof *bodies));
    for (int64_t i = 0; i < n; i++) {
        int64_t first = seed + 4 * i;
        bodies[i] = (Body){fraction(first), fraction(first + 1), fraction(first + 2), 0, 0, 0, fraction(first + 3)};
    }
    step(0.01, bodies, n);
    int64_t hash = 0;
    for (int64_t i = 0; i < n; i++) {
        double sum = bodies[i].x + bodies[i].y + bodies[i].z;
        int64_t bits;
        memcpy(&bits, &sum, sizeof bits);
        hash = mix(hash, bits);
    }
    free(bodies);
    return hash;
}

#include "arrays-main.h"
