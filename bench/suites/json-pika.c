/* The JSON tasks, by examples/json. */
#include "json.h"

static int64_t compacted(const char *text, size_t size, int64_t (*use)(const char *)) {
    Answer answer = compact(text, size);
    int64_t result = Answer_is_Left(answer) ? -1 : use(String_items(Answer_Right_1(answer)));
    Answer_free(answer);
    return result;
}

#include "json-main.h"
