/* Mends, in memory, two kinds of scene file that programs write and Assimp 5.2 does not open. */
#ifndef MB_READ_MEND_H
#define MB_READ_MEND_H

#include "io/read/input/words.h"

enum { MB_MEND_ROOM = 3 }; /* bytes by which a file may grow */

/* From the start of the file. */
bool mb_may_need_mending(mb_span head);

/* Returns the new length. Whatever it does not recognise stays as it is. */
size_t mb_mend_scene(char *data, size_t length);

#endif
