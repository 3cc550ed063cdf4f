/* Times the generated code whose header is named by TASK. */
#include TASK

#include "turns.h"
