#include "arrays.h"

#include "arrays-main.h"
