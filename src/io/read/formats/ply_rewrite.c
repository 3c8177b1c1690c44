/* Moves the positions and normals of a PLY file that is being copied. Each entry is gone through
 * twice: to gather its vectors, whose components may lie anywhere, and to replace them. */
#include "ply.h"

typedef struct vectors {
    double values[NO_ROLE];
    bool is_changed[2];
} vectors;

static void move(const mb_reader *reader, const element *entry, vectors *found)
{
    found->is_changed[0] =
        entry->is_vertex && mb_move_vector(reader, found->values + POSITION, false);
    found->is_changed[1] = mb_move_vector(reader, found->values + NORMAL, true);
}

static bool is_changed(const vectors *found, role part)
{
    return part < NO_ROLE && found->is_changed[part >= NORMAL];
}

void mb_rewrite_ply_line(mb_reader *reader, const element *entry, const property *properties,
                         mb_slice line)
{
    vectors found = {{0}, {false, false}};
    for (int pass = 0; pass < 2; pass++) {
        mb_slice rest = line;
        for (const property *at = properties; at < properties + entry->property_count; at++) {
            const mb_slice word = mb_next_word(&rest);
            uint64_t length = 0;
            if (at->length_type.kind) {
                mb_parse_count(word, &length);
            } else if (pass == 0 && at->role < NO_ROLE) {
                if (mb_parse_number(word.begin, '.', &found.values[at->role]) != word.end) {
                    found.values[at->role] = NAN;
                }
            } else if (is_changed(&found, at->role)) {
                mb_rewrite_word(&reader->input, word, found.values[at->role]);
            }
            for (; length > 0; length--) {
                mb_next_word(&rest);
            }
        }
        if (pass == 0) {
            move(reader, entry, &found);
        }
    }
}

/* The bytes of the property at this offset in what is unread, which then holds them. 0 on failure.
 */
static size_t peek_property(mb_input *input, const element *entry, const property *at,
                            size_t offset)
{
    double size = at->type.size;
    if (at->length_type.kind) {
        if (!mb_peek(input, offset + at->length_type.size)) {
            return mb_fail_truncated(input, entry->description);
        }
        size = at->length_type.size +
               size * floor(mb_load_number(input->unread.begin + offset, at->length_type));
    }
    if (!(size >= 1 && size + (double)offset <= MB_READ_MAX_LINE)) {
        return mb_fail_here(input, "a list has an impossible length");
    }
    return mb_peek(input, offset + (size_t)size) ? (size_t)size
                                                 : mb_fail_truncated(input, entry->description);
}

bool mb_rewrite_ply_bytes(mb_reader *reader, const element *entry, const property *properties)
{
    mb_input *const input = &reader->input;
    vectors found = {{0}, {false, false}};
    for (int pass = 0; pass < 2; pass++) {
        size_t offset = 0;
        for (const property *at = properties; at < properties + entry->property_count; at++) {
            const size_t size = peek_property(input, entry, at, offset);
            const char *const bytes = input->unread.begin + offset;
            if (size == 0 || (is_changed(&found, at->role) &&
                              !mb_rewrite_binary(input, bytes, at->type, found.values[at->role]))) {
                return false;
            }
            if (pass == 0 && at->role < NO_ROLE) {
                found.values[at->role] = mb_load_number(bytes, at->type);
            }
            offset += size;
        }
        if (pass == 0) {
            move(reader, entry, &found);
        }
    }
    return true;
}
