/* Moves the points and normals of a file that is being copied. */
#include "base/core/vec3.h"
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

static size_t moved_dimension(const mb_reader *reader)
{
    return reader->dimension < 3 ? reader->dimension : 3;
}

bool mb_move_vector(const mb_reader *reader, double xyz[3], bool is_normal)
{
    const mb_vec3 before = mb_vec3_load(xyz);
    if (!isfinite(before.x) || !isfinite(before.y) || !isfinite(before.z)) {
        return false;
    }
    const size_t dimension = moved_dimension(reader);
    for (size_t k = 0; k < dimension && !is_normal; k++) {
        xyz[k] *= mb_coordinate_factor(reader, k);
    }
    mb_apply_motion(reader->motion, 1, is_normal, xyz);
    bool changed = false;
    for (size_t k = 0; k < dimension; k++) {
        changed |= xyz[k] != mb_component(before, (int)k);
        xyz[k] += 0.0; /* no negative zeros */
    }
    return changed;
}

void mb_rewrite_word(mb_input *input, mb_slice word, double value)
{
    char text[MINBOX_NUMBER_TEXT];
    mb_format_number(value, '.', text);
    mb_replace(input, word, mb_slice_of(text));
}

bool mb_rewrite_binary(mb_input *input, const char *at, mb_binary_type type, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    if (type.size == sizeof(float)) {
        if (fabs(value) > FLT_MAX) {
            return mb_fail_here(input, "the moved vertex is too large for a float");
        }
        const float single = (float)value;
        uint32_t word;
        memcpy(&word, &single, sizeof word);
        bits = word;
    }
    char bytes[sizeof bits];
    for (size_t i = 0; i < type.size; i++) {
        bytes[type.big_endian ? type.size - 1 - i : i] = (char)(bits >> 8 * i & 0xFF);
    }
    mb_replace(input, (mb_slice){at, at + type.size}, (mb_slice){bytes, bytes + type.size});
    return true;
}

bool mb_transform_row(mb_reader *reader, const size_t *columns, bool is_normal)
{
    const size_t dimension = moved_dimension(reader);
    double xyz[3] = {0, 0, 0};
    for (size_t k = 0; k < dimension; k++) {
        xyz[k] = reader->row[columns[k]];
    }
    const bool changed = mb_move_vector(reader, xyz, is_normal);
    for (size_t k = 0; k < dimension; k++) {
        reader->row[columns[k]] = xyz[k];
    }
    return changed;
}

void mb_rewrite_xyz(mb_reader *reader, bool is_normal)
{
    if (!reader->motion || !mb_transform_row(reader, reader->chosen, is_normal)) {
        return;
    }
    for (size_t i = 0; i < reader->dimension; i++) {
        mb_rewrite_word(&reader->input, reader->cells[i], reader->row[i]);
    }
}
