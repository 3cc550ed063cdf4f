/* Runs each argument as a program. */
#include <stdio.h>
#include <string.h>

#include "interpreter.h"

int main(int count, char **arguments) {
    int status = 0;
    for (int i = 1; i < count; i++) {
        Answer answer = interpret(arguments[i], strlen(arguments[i]));
        if (Answer_is_Right(answer)) {
            puts(String_items(Answer_Right_1(answer)));
        } else {
            fprintf(stderr, "error at %s\n", String_items(Answer_Left_1(answer)));
            status = 1;
        }
        Answer_free(answer);
    }
    return status;
}
