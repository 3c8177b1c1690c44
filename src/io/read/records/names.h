/* What people and programs call their columns. */
#ifndef MB_READ_NAMES_H
#define MB_READ_NAMES_H

#include "io/read/input/words.h"

enum { MB_AXES = 3 };

extern const char *const mb_axis_letters[MB_AXES];

/* The axis, 0 to 2, that a name stands for, or -1. */
int mb_axis_of_name(mb_slice name);
int mb_axis_of_normal_name(mb_slice name);

/* Among the names of one axis, a higher rank is more explicit, so that "z" wins over "height". */
int mb_axis_name_rank(mb_slice name, int axis);

/* Such as "lon" and "GPS latitude". */
bool mb_is_angle_name(mb_slice name);

/* Such as "intensity" and "unit price": a quantity that is known to be no length. */
bool mb_is_attribute_name(mb_slice name);

/* Is the second name the next of a series, as in "u, v", "V1, V2" or "px, py"? */
bool mb_continues_series(mb_slice before, mb_slice name);

/* Such as "id". */
bool mb_is_counter_name(mb_slice name);

/* 0 for no match, 1 if the name matches without its unit, 2 if only the case differs, else 3. */
enum { MB_SAME_NAME = 3 };
int mb_name_match(mb_slice name, mb_slice wanted);

#endif
