# make && build/interpreter 'let twice = fun f -> fun x -> f (f x) in twice (fun n -> n * 3) 5'
PIKA ?= ../../pika
CFLAGS ?= -O2 -Wall -Wextra

GENERATED = build/interpreter.c build/syntax.c build/typing.c

build/interpreter: main.c $(GENERATED) $(GENERATED:.c=.h)
	$(CC) $(CFLAGS) -Ibuild -o $@ main.c $(GENERATED)

# Make brings an included file up to date before anything else, and this one watches every import and output.
build/pika.d: interpreter.pika
	"$(PIKA)" build $< -o build --depfile $@

ifneq ($(MAKECMDGOALS),clean)
include build/pika.d
endif

.PHONY: clean
clean:
	rm -rf build
