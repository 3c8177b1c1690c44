/* Finds the columns that hold normals, which must turn with the points when a table is rewritten.
 */
#include "io/read/records/names.h"
#include "sample.h"

static const double UNIT_LENGTH_TOLERANCE = 0.02; /* on a normal's square; passes two decimals */

/* Pure red also has length 1, so a negative component is needed to rule out colours. */
static bool holds_unit_vectors(const mb_sample *s, size_t first, char decimal)
{
    bool has_negative = false;
    for (const mb_sample_row *row = s->rows + s->first_data; row < s->rows + s->count; row++) {
        double square = 0;
        for (size_t i = first; i < first + 3 && !row->is_comment; i++) {
            const double value = mb_sample_number(s, row, i, decimal);
            square += value * value;
            has_negative |= value < 0;
        }
        if (square != 0 && fabs(square - 1) > UNIT_LENGTH_TOLERANCE) {
            return false;
        }
    }
    return has_negative;
}

void mb_find_normals(const mb_sample *s, mb_table *table)
{
    mb_reader *const reader = s->reader;
    size_t by_axis[3] = {MB_NO_COLUMN, MB_NO_COLUMN, MB_NO_COLUMN};
    const bool is_six_numbers = !s->header && reader->column_count == 6 && s->typical->numbers == 6;
    const bool follow_points = is_six_numbers && (mb_is_listed(reader->extension, "pwn xyzn") ||
                                                  holds_unit_vectors(s, 3, table->dialect.decimal));
    for (size_t i = 0; i < reader->column_count; i++) {
        const int axis = follow_points
                             ? (int)i - 3
                             : mb_axis_of_normal_name(mb_slice_of(reader->columns[i].name));
        if (axis >= 0 && !reader->columns[i].is_parsed) {
            by_axis[axis] = i;
        }
    }
    /* The options may put the axes in another order, which the normals then follow. */
    unsigned used = 0;
    for (size_t k = 0; k < 3 && k < reader->dimension; k++) {
        const size_t column = reader->chosen[k];
        int axis = follow_points ? (int)column
                                 : mb_axis_of_name(mb_slice_of(reader->columns[column].name));
        axis = axis >= 0 && axis < 3 ? axis : (int)k;
        table->normals[k] = by_axis[axis];
        if (by_axis[axis] == MB_NO_COLUMN || used & 1U << axis) {
            return;
        }
        used |= 1U << axis;
    }
    table->has_normals = true;
    for (size_t k = 0; k < reader->dimension; k++) {
        reader->columns[table->normals[k]].is_parsed = true;
    }
}
