/*
 * Times the parsing and compact printing of JSON. The including file has defined
 * compacted(text, size, use), which gives what `use` makes of the printed text, and frees all.
 */
#include "../measure.h"

enum { LONGEST_ITEM = 256 };

static int write_record(char *text, int64_t i) {
    int64_t dice = scramble(i);
    return sprintf(text,
                   "{\"id\": %" PRId64 ", \"name\": \"user %" PRIx64 "\", \"active\": %s, \"parent\": null, "
                   "\"tags\": [\"red\", \"line\\nbreak\"], \"at\": {\"x\": %" PRId64 ", \"y\": -%" PRId64 "}}",
                   i, dice, dice % 2 == 0 ? "true" : "false", dice % 1000, 1 + dice % 77);
}

static int write_numbers(char *text, int64_t i) {
    int64_t dice = scramble(i);
    return sprintf(text, "[%" PRId64 ", %" PRId64 ", %" PRId64 ", %" PRId64 "]", i, dice, dice % 1000, dice % 7);
}

static int write_sentence(char *text, int64_t i) {
    return sprintf(text, "\"Entry %" PRId64 " is a sentence of an ordinary length, with a \\\"quoted\\\" word in it.\"",
                   scramble(i));
}

static int64_t first_letter(const char *text) { return text[0]; }

static int64_t hash_of(const char *text) {
    int64_t hash = 0;
    for (; *text != 0; text++) {
        hash = mix(hash, *text);
    }
    return hash;
}

static int run(int (*write_item)(char *, int64_t), int64_t items, int64_t turns) {
    char *text = malloc((size_t)items * LONGEST_ITEM + 2);
    size_t size = 0;
    for (int64_t i = 0; i < items; i++) {
        text[size++] = i == 0 ? '[' : ',';
        text[size++] = '\n';
        size += (size_t)write_item(text + size, i);
    }
    text[size++] = ']';
    REPEAT(int64_t, 0, compacted(text, size, first_letter), mix(result, compacted(text, size, hash_of)));
}

int main(int count, char **arguments) {
    if (count != 4) {
        return 2;
    }
    const char *task = arguments[1];
    const int64_t items = atoll(arguments[2]), turns = atoll(arguments[3]);
    ON("records", return run(write_record, items, turns));
    ON("numbers", return run(write_numbers, items, turns));
    ON("sentences", return run(write_sentence, items, turns));
    return 2;
}
