# make && echo 3 1 4 1 5 9 2 6 | build/survey
PIKA ?= ../../pika
CFLAGS ?= -O2 -Wall -Wextra

GENERATED = build/survey.c build/lists.c build/sorting.c build/maps.c

build/survey: main.c $(GENERATED) $(GENERATED:.c=.h)
	$(CC) $(CFLAGS) -Ibuild -o $@ main.c $(GENERATED)

# Make brings an included file up to date before anything else, and this one watches every import and output.
build/pika.d: survey.pika
	"$(PIKA)" build $< -o build --depfile $@

ifneq ($(MAKECMDGOALS),clean)
include build/pika.d
endif

.PHONY: clean
clean:
	rm -rf build
