/* Units, and the ways in which people write them in titles and after numbers. */
#ifndef MB_READ_UNIT_NAMES_H
#define MB_READ_UNIT_NAMES_H

#include "io/read/input/words.h"

typedef struct mb_known_unit {
    const char *name;
    double millimetres;    /* 0 for degrees, which are known only to be refused */
    const char *spellings; /* other ways to write it, separated by bars */
} mb_known_unit;

/* Each of these four returns NULL where there is no such unit. Case is ignored. */
const mb_known_unit *mb_unit_named(mb_slice name);

/* The unit of this length, to a float's precision. */
const mb_known_unit *mb_unit_of_length(double millimetres);

/* Takes the unit off the end of a cell such as "90 mm", and leaves any other cell as it is. */
const mb_known_unit *mb_take_unit(mb_slice *cell);

/* The unit in a column's title, such as "x (mm)" or "length_in", or else in a sentence, such as
 * "All sizes in cm". `word` is set to where it stands. */
const mb_known_unit *mb_find_unit(mb_slice text, bool is_title, mb_slice *word);

/* Gives those of the units that are NULL the one that the others share, as "10 x 20 x 30 cm" means.
 * Returns false if some are NULL and the others differ. */
bool mb_share_unit(const mb_known_unit **units, size_t count);

#endif
