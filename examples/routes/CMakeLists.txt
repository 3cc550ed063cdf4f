# cmake -B build && cmake --build build && build/routes
cmake_minimum_required(VERSION 3.20)
project(routes C)

set(PIKA "${CMAKE_CURRENT_SOURCE_DIR}/../../pika" CACHE FILEPATH "The pika command")
set(modules routes heaps maps lists)
list(TRANSFORM modules APPEND .c OUTPUT_VARIABLE generated_sources)
foreach(module IN LISTS modules)
  list(APPEND generated ${module}.c ${module}.h ${module}.sus ${module}.proof ${module}.v)
endforeach()

# Pika leaves unchanged outputs alone, so the dependency file, which it always touches, is the rule's first output.
# The others are listed so that a deleted one is made again.
add_custom_command(
  OUTPUT pika.d ${generated}
  COMMAND "${PIKA}" build "${CMAKE_CURRENT_SOURCE_DIR}/routes.pika" -o . --depfile pika.d
  DEPENDS routes.pika
  DEPFILE pika.d
  VERBATIM)
add_custom_target(generate DEPENDS pika.d)

add_executable(routes main.c ${generated_sources})
add_dependencies(routes generate)
target_include_directories(routes PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
