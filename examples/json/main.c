/* Prints the JSON on standard input compactly, or says where it is wrong. */
#include <stdio.h>
#include <stdlib.h>

#include "json.h"

int main(void) {
    size_t size = 0, room = 0;
    char *text = NULL;
    while (size == room) {
        room = 2 * room + 65536;
        char *larger = realloc(text, room);
        if (larger == NULL) {
            perror("json");
            return 2;
        }
        text = larger;
        size += fread(text + size, 1, room - size, stdin);
    }
    Answer answer = compact(text, size);
    free(text);
    int status = Answer_is_Left(answer);
    if (status == 0) {
        puts(String_items(Answer_Right_1(answer)));
    } else {
        fprintf(stderr, "json: %s\n", String_items(Answer_Left_1(answer)));
    }
    Answer_free(answer);
    return ferror(stdin) || fflush(stdout) != 0 ? 2 : status;
}
