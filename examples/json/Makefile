# make && echo '[1, {"a": null}]' | build/json
PIKA ?= ../../pika
CFLAGS ?= -O2 -Wall -Wextra -DPIKA_POOL -pthread

GENERATED = build/json.c

build/json: main.c $(GENERATED) $(GENERATED:.c=.h)
	$(CC) $(CFLAGS) -Ibuild -o $@ main.c $(GENERATED)

# Make brings an included file up to date before anything else, and this one watches every import and output.
build/pika.d: json.pika
	"$(PIKA)" build $< -o build --depfile $@

ifneq ($(MAKECMDGOALS),clean)
include build/pika.d
endif

.PHONY: clean
clean:
	rm -rf build
