/* Moves the points and normals of a file that is being copied. */
#include "core/vec3.h"
#include "io/read/reader.h"

void mb_apply_motion(const minbox_motion *motion, double factor, bool is_normal, double xyz[3])
{
    const mb_vec3 none = {0, 0, 0};
    const mb_vec3 offset = mb_sub(mb_scale(mb_vec3_load(xyz), factor),
                                  is_normal ? none : mb_vec3_load(motion->origin));
    for (size_t k = 0; k < 3; k++) {
        xyz[k] =
            mb_dot(offset, mb_vec3_load(motion->rotation[k])) + (is_normal ? 0 : motion->shift[k]);
    }
}

bool mb_transform_row(mb_reader *reader, const size_t *columns, bool is_normal)
{
    double xyz[3] = {0, 0, 0};
    for (size_t k = 0; k < reader->dimension; k++) {
        xyz[k] = reader->row[columns[k]];
        if (!isfinite(xyz[k])) {
            return false;
        }
    }
    mb_apply_motion(reader->motion, is_normal ? 1 : reader->factor, is_normal, xyz);
    bool changed = false;
    for (size_t k = 0; k < reader->dimension; k++) {
        changed |= xyz[k] != reader->row[columns[k]];
        reader->row[columns[k]] = xyz[k] + 0.0; /* no negative zeros */
    }
    return changed;
}

void mb_rewrite_xyz(mb_reader *reader, bool is_normal)
{
    if (!reader->motion || !mb_transform_row(reader, reader->chosen, is_normal)) {
        return;
    }
    for (size_t i = 0; i < 3; i++) {
        char text[MINBOX_NUMBER_TEXT];
        mb_format_number(reader->row[i], '.', text);
        mb_replace(&reader->input, reader->cells[i], mb_span_of(text));
    }
}
