/* Calls the C that Pika generates. Choose Run As > Pika Program, or:
   cc ${main} ${name}.c -o ${name} && ./${name} */
#include <inttypes.h>
#include <stdio.h>

#include "${name}.h"

int main(void) {
    Sll *small = evens(range(1, 6));   /* evens consumes its argument, and reuses its blocks */
    Sll *twice = append(small, small); /* append only reads its arguments */
    for (const Sll *node = twice; node != NULL; node = node->tail) {
        printf("%" PRId64 "\n", node->head);
    }
    Sll_free(small);
    Sll_free(twice);
    return 0;
}
