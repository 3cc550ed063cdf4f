# make && echo 1 5 3 2 4 2 | build/scheduler
PIKA ?= ../../pika
CFLAGS ?= -O2 -Wall -Wextra

GENERATED = build/scheduler.c

build/scheduler: main.c job.h $(GENERATED) $(GENERATED:.c=.h)
	$(CC) $(CFLAGS) -I. -Ibuild -o $@ main.c $(GENERATED)

# Make brings an included file up to date before anything else, and this one watches every import and output.
build/pika.d: scheduler.pika
	"$(PIKA)" build $< -o build --depfile $@

ifneq ($(MAKECMDGOALS),clean)
include build/pika.d
endif

.PHONY: clean
clean:
	rm -rf build
