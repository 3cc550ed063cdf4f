/* The JSON tasks, by cJSON. */
#include <cjson/cJSON.h>
#include <stdint.h>

static int64_t compacted(const char *text, size_t size, int64_t (*use)(const char *)) {
    cJSON *tree = cJSON_ParseWithLength(text, size);
    char *printed = cJSON_PrintUnformatted(tree);
    int64_t result = printed == NULL ? -2 : use(printed);
    cJSON_free(printed);
    cJSON_Delete(tree);
    return result;
}

#include "json-main.h"
