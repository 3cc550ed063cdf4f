#ifndef JOB_H
#define JOB_H

#include <stdint.h>

struct job {
    uint32_t id;
    int16_t priority;
    uint16_t ticks; /* of work that is left */
    struct job *next;
};

#endif
