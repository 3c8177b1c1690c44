/* Text that more than one scene format has. */
#ifndef MB_READ_SCENE_TEXT_H
#define MB_READ_SCENE_TEXT_H

#include "io/read/input/words.h"

/* True if the span is one number. Some programs write their locale's decimal comma, for which
 * these formats have no other use. The byte after the span must continue no number. */
bool mb_parse_real(mb_slice text, double *value);

/* Turns each %XX into its byte, in place, and returns the new length. */
size_t mb_decode_percents(char *text);

#endif
