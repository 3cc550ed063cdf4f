/* Reads jobs as `id priority ticks`, and prints which one runs at each tick. A job of no ticks cancels its id. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "scheduler.h"

int main(void) {
    struct job *queue = NULL;
    struct job read = {0};
    while (scanf("%" SCNu32 " %" SCNd16 " %" SCNu16, &read.id, &read.priority, &read.ticks) == 3) {
        if (read.ticks == 0) {
            queue = cancel(read.id, queue);
            continue;
        }
        struct job *job = malloc(sizeof *job);
        if (job == NULL) {
            perror("scheduler");
            return 2;
        }
        *job = read;
        queue = admit(job, queue);
    }
    printf("%" PRId64 " ticks:", backlog(queue));
    for (; queue != NULL; queue = tick(queue)) {
        printf(" %" PRIu32, queue->id);
    }
    putchar('\n');
    return 0;
}
