#include "lists.h"

int main(void) { return (int)first(NULL); }
