/* Calls a procedure that takes an item out at one index, and gives it back at 0. */
#include "check.h"
#include "elsewhere.h"
#include <string.h>

int main(void) {
    String *words[] = {String_from("a", 1), String_from("b", 1), String_from("c", 1)};
    Array_Array_U8 *array = moved(1, Array_Array_U8_from(words, 3));
    const char *expected[] = {"b!", "c", "a"};
    for (size_t i = 0; i < 3; i++) {
        CHECK(strcmp(String_items(Array_Array_U8_items(array)[i]), expected[i]) == 0);
    }
    Array_Array_U8_free(array);
    return 0;
}
