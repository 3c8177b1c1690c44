/* Readers give a triangle's corners as records. Missing records are not among the points, so the
 * indices are renumbered here. */
#include "whole.h"

/* MB_NO_POINT if the record is missing. */
static uint32_t point_of(const mb_whole_file *all, uint32_t record)
{
    size_t low = all->records.count > 0 ? 0 : record;
    size_t high = all->records.count > 0 ? all->records.count : low;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (mb_record_of(all, middle) < record) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < all->coordinates.count && mb_record_of(all, low) == record ? (uint32_t)low
                                                                            : MB_NO_POINT;
}

bool mb_point_triangles(mb_reader *reader, mb_whole_file *all)
{
    uint32_t(*const triangles)[3] = all->triangles.items;
    for (size_t t = 0; t < all->triangles.count; t++) {
        bool is_whole = true;
        for (size_t k = 0; k < 3; k++) {
            if (triangles[t][k] >= reader->outcome.report.records) {
                return mb_fail(&reader->input,
                               "a face uses vertex %" PRIu32 ", but the file has %" PRIu64,
                               triangles[t][k], reader->outcome.report.records);
            }
            triangles[t][k] = point_of(all, triangles[t][k]);
            is_whole &= triangles[t][k] != MB_NO_POINT;
        }
        for (size_t k = 0; k < 3 && !is_whole; k++) {
            triangles[t][k] = MB_NO_POINT;
        }
    }
    return true;
}

void mb_drop_broken_triangles(mb_whole_file *all)
{
    uint32_t(*const triangles)[3] = all->triangles.items;
    size_t kept = 0;
    for (size_t t = 0; t < all->triangles.count; t++) {
        if (triangles[t][0] != MB_NO_POINT) {
            memmove(triangles[kept++], triangles[t], sizeof *triangles);
        }
    }
    all->triangles.count = kept;
}
