/* Replaces the allocator and the trap. It is included before each generated file. */
#include <stddef.h>

void *counted_alloc(size_t size);
void counted_free(void *block, size_t size);
void caught(const char *message);

#define PIKA_ALLOC(size) counted_alloc(size)
#define PIKA_FREE(block, size) counted_free(block, size)
#define PIKA_TRAP(message) caught(message)
