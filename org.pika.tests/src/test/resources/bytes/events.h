#ifndef EVENTS_H
#define EVENTS_H
#include <stdbool.h>
#include <stdint.h>

typedef struct event {
    uint8_t kind;
    bool urgent;
    __extension__ union {
        uint32_t code;
        struct {
            int16_t dx, dy;
        };
    };
    struct event *next;
} event_t;

struct big {
    long long id;
    char name[32];
    const struct big *next;
    char grade;
    double weight;
};
#endif
