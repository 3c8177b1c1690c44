/* Files are always read here: a mapped one could not be replaced, as `align` may do with its input.
 */
#include "mapping.h"

bool mb_map(FILE *stream, uint64_t length, mb_mapping *mapping)
{
    (void)stream;
    (void)length;
    (void)mapping;
    return false;
}

bool mb_mapping_has_changed(const mb_mapping *mapping)
{
    (void)mapping;
    return false;
}

void mb_unmap(mb_mapping *mapping)
{
    (void)mapping;
}
