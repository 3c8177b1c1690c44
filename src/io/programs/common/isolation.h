/* The part of a reader program that differs between systems. */
#ifndef MB_PROGRAMS_ISOLATION_H
#define MB_PROGRAMS_ISOLATION_H

#include <stdint.h>
#include <stdio.h>

/* Drops what the program has inherited, and arranges for it to end when its host does. Returns the
 * stream for the replies, or NULL. Standard output leads nowhere afterwards. */
FILE *mb_isolate_program(void);

/* Each counts from now. Passing the limit on time ends the program. */
void mb_limit_time(double seconds);
void mb_limit_memory(uint64_t bytes);

#endif
