/* Calls from_c.pika. With two numbers it calls `misuse`. Unless the pool is in use, it counts every block. */
#include "check.h"
#include "from_c.h"
#include <string.h>

static size_t allocations, bytes;

void *counted_alloc(size_t size) {
    allocations++;
    bytes += size;
    return malloc(size);
}

void counted_free(void *block, size_t size) {
    bytes -= size;
    free(block);
}

void caught(const char *message) {
    fputs(message, stderr);
    _Exit(3);
}

static void buffers_and_literals_take_no_memory(void) {
    static const int16_t numbers[] = {-30000, -30000, 5};
    CHECK(total(numbers, 3) == -59995 && total(NULL, 0) == 0);
    String *formal = greeting(true), *none = greeting(false);
    CHECK(strcmp(String_items(formal), "Gr\xc3\xbc\xc3\x9f Gott?\?/\n") == 0 && String_size(formal) == 15);
    CHECK(String_size(none) == 0 && String_items(none)[0] == 0);
    String_free(formal);
    String_free(none);
    String_free(NULL);
    CHECK(allocations == 0);
}

static void a_string_ends_with_a_nul(void) {
    String *loud = shout("layouts", 6), *made = String_from("pikas", 4);
    CHECK(strcmp(String_items(loud), "ayout!") == 0 && strcmp(String_items(made), "pika") == 0);
    String_free(loud);
    String_free(made);
}

static void a_kept_buffer_is_copied_and_items_are_not(void) {
    char title[] = "title";
    size_t before = allocations;
    Shelf shelf = shelve(title, 5, 1000);
    CHECK(allocations - before <= 3);
    memset(title, 0, sizeof title);
    shelf = retitle(1, shelf);
    before = allocations;
    shelf = retitle(200, shelf);
    CHECK(letters(shelf) == 5000 && allocations == before);
    const String *const *books = Array_Array_U8_items(shelf.books);
    CHECK(strcmp(String_items(books[0]), "\1itle") == 0 && strcmp(String_items(books[999]), "title") == 0);
    Shelf_free(shelf);
}

static void an_update_is_in_place_unless_another_holds_the_array(void) {
    static const int64_t numbers[] = {3, 1, 2};
    Array_Int *mine = Array_Int_from(numbers, 3);
    Array_Int *ordered = sorted(Array_Int_copy(mine));
    CHECK(Array_Int_items(mine)[0] == 3 && Array_Int_items(ordered)[0] == 1);
    size_t before = allocations;
    mine = sorted(mine);
    CHECK(Array_Int_items(mine)[0] == 1 && allocations == before);
    mine = stack(100000, mine);
    CHECK(Array_Int_size(mine) == 100003 && Array_Int_items(mine)[100002] == 1 && allocations - before < 20);
    Array_Int_free(mine);
    Array_Int_free(ordered);
}

static void a_slice_is_copied_only_if_it_is_kept(void) {
    char text[1000];
    for (size_t i = 0; i < sizeof text; i++) {
        text[i] = "abc"[i % 3];
    }
    size_t before = allocations;
    CHECK(pairs(text, sizeof text) == 3 && allocations - before <= 5);
}

static void *depth_takes_no_stack(void *unused) {
    Rose_free(vine(100000, Rose_Rose(0, Array_Rose_from(NULL, 0))));
    return unused;
}

int main(int count, char **arguments) {
    if (count == 3) {
        return misuse(atoll(arguments[1]), atoll(arguments[2])) < 0;
    }
    buffers_and_literals_take_no_memory();
    a_string_ends_with_a_nul();
    a_kept_buffer_is_copied_and_items_are_not();
    an_update_is_in_place_unless_another_holds_the_array();
    a_slice_is_copied_only_if_it_is_kept();
    on_a_small_stack(depth_takes_no_stack);
    CHECK(bytes == 0);
    return 0;
}
