/* Times the six tasks on arrays, which the including file has declared. */
#include "../measure.h"

/* Edit distance and the bodies take quadratic time, so their size counts pairs. */
static int64_t side(int64_t size) {
    int64_t root = 1;
    while (root * root < size) {
        root++;
    }
    return root;
}

static char *letters(int64_t size) {
    char *text = malloc((size_t)size);
    for (int64_t i = 0; i < size; i++) {
        text[i] = (char)('a' + scramble(i) % 4);
    }
    return text;
}

/* Words of 3 to 10 letters. There is a different one for about every tenth, and some are far more common than others.
 */
static size_t write_words(char *text, int64_t count) {
    size_t size = 0;
    for (int64_t i = 0; i < count; i++) {
        int64_t word = scramble(2 * i) % (1 + scramble(2 * i + 1) % (count / 8 + 1));
        for (int64_t j = 0; j < 3 + word % 8; j++) {
            text[size++] = (char)('a' + scramble(10 * word + j) % 26);
        }
        text[size++] = ' ';
    }
    return size;
}

int main(int count, char **words) {
    if (count != 4) {
        return 2;
    }
    const char *task = words[1];
    int64_t n = atoll(words[2]), turns = atoll(words[3]), root = side(n);
    ON("sieve", NUMBERS(sieve(n + turn % 8)))
    ON("quicksort", NUMBERS(quicksort(n, turn * n)))
    ON("union-find", NUMBERS(unionFind(n, 2 * turn * n)))
    ON("n-body", int64_t bodies = side(2 * n); NUMBERS(nBody(bodies, turn)))
    if (strcmp(task, "edit-distance") == 0) {
        const char *text = letters(2 * root + turns);
        NUMBERS(editDistance(text + turn, (size_t)root, text + turn + root, (size_t)root));
    }
    if (strcmp(task, "word-table") == 0) {
        char *text = malloc(11 * (size_t)n);
        size_t size = write_words(text, n);
        NUMBERS(wordTable(text + turn % 2, size - (size_t)(turn % 2)));
    }
    return 2;
}
