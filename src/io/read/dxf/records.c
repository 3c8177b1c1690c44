/* Reads groups from a text or binary file, and gathers them into records. */
#include <limits.h>
#include <stdlib.h>

#include "dxf.h"
#include "io/read/scene/text.h"

enum { TYPE = 0, NAME = 2, CODE_PAGE = 3, LAYER = 8, VARIABLE = 9 };
enum { EMBEDDED_OBJECT = 101, APPLICATION = 102 };
enum { LAST_CODE = 1071, END_OF_FILE = INT_MIN };

static const char binary_signature[] = "AutoCAD Binary DXF\r\n\x1A";

typedef struct group {
    int code;
    mb_slice text; /* valid until the next group is read */
    double number; /* in a binary file */
} group;

/* The type in which a binary file stores a code's value. It has no kind if that is no number. */
static mb_binary_type type_of(int code)
{
    static const struct {
        int first, last;
        char kind;
        uint8_t size;
    } ranges[] = {{10, 59, 'f', 8},     {60, 79, 'i', 2},    {90, 99, 'i', 4},
                  {110, 149, 'f', 8},   {160, 169, 'i', 8},  {170, 179, 'i', 2},
                  {210, 239, 'f', 8},   {270, 289, 'i', 2},  {290, 299, 'u', 1},
                  {370, 389, 'i', 2},   {400, 409, 'i', 2},  {420, 429, 'i', 4},
                  {440, 459, 'i', 4},   {460, 469, 'f', 8},  {1010, 1059, 'f', 8},
                  {1060, 1070, 'i', 2}, {1071, 1071, 'i', 4}};
    for (size_t i = 0; i < MB_COUNT_OF(ranges) && code >= ranges[i].first; i++) {
        if (code <= ranges[i].last) {
            return (mb_binary_type){ranges[i].kind, ranges[i].size, false};
        }
    }
    return MB_TEXT_TYPE;
}

static bool read_binary_string(mb_input *input, mb_slice *text)
{
    size_t length = 0;
    for (; mb_peek(input, length + 1) && input->unread.begin[length] != '\0'; length++) {
        if (length == MB_READ_MAX_LINE) {
            return mb_fail_here(input, "a string is longer than the limit of %d bytes",
                                MB_READ_MAX_LINE);
        }
    }
    const char *const begin = mb_take(input, length + 1, "a string");
    if (begin) {
        *text = (mb_slice){begin, begin + length};
    }
    return begin != NULL;
}

static bool read_binary_group(mb_dxf *dxf, group *g)
{
    enum { WIDE_CODE_FOLLOWS = 255 };
    mb_input *const input = dxf->scene.input;
    size_t bytes = dxf->code_bytes;
    if (bytes == 1 && (unsigned char)*input->unread.begin == WIDE_CODE_FOLLOWS) {
        input->unread.begin++;
        bytes = 2;
    }
    const char *at = mb_take(input, bytes, "a group");
    if (!at) {
        return false;
    }
    g->code = (int)mb_load_little(at, bytes);
    if (g->code > LAST_CODE) {
        return mb_fail_here(input, "%d is no DXF group code", g->code);
    }
    if ((g->code >= 310 && g->code <= 319) || g->code == 1004) { /* bytes, after their number */
        at = mb_take(input, 1, "a group");
        return at && mb_skip(input, (unsigned char)*at, "a group");
    }
    const mb_binary_type type = type_of(g->code);
    if (!type.kind) {
        return read_binary_string(input, &g->text);
    }
    at = mb_take(input, type.size, "a group");
    g->number = at ? mb_load_number(at, type) : 0;
    return at != NULL;
}

static bool read_text_group(mb_input *input, group *g)
{
    mb_slice line;
    do {
        if (!mb_next_line(input, &line)) {
            return !mb_failed(input);
        }
        line = mb_trim(line);
    } while (mb_is_empty(line));
    uint64_t code;
    if (!mb_parse_count(line, &code) || code > LAST_CODE) {
        return mb_fail_here(input, "'%s' is no DXF group code", mb_show(line).text);
    }
    if (!mb_next_line(input, &line)) {
        return mb_fail_truncated(input, "a group");
    }
    g->code = (int)code;
    g->text = mb_trim(line);
    return true;
}

static bool read_group(mb_dxf *dxf, group *g)
{
    mb_input *const input = dxf->scene.input;
    *g = (group){END_OF_FILE, mb_slice_of(""), 0};
    if (!mb_peek(input, 1)) {
        return !mb_failed(input);
    }
    return dxf->code_bytes ? read_binary_group(dxf, g) : read_text_group(input, g);
}

static bool find_number(mb_dxf *dxf, group *g)
{
    if (!dxf->code_bytes && !mb_parse_real(g->text, &g->number)) {
        return mb_fail_here(dxf->scene.input, "'%s' is not a number", mb_show(g->text).text);
    }
    return isfinite(g->number) || mb_fail_here(dxf->scene.input, "a number is not finite");
}

static bool keep_number(mb_dxf *dxf, group *g)
{
    mb_list *const groups = &dxf->record.groups;
    if (groups->count < groups->capacity) { /* room that an earlier record has paid for */
        groups->count++;
    } else if (!mb_scene_append(&dxf->scene, groups, 1, sizeof(mb_dxf_group))) {
        return false;
    }
    const bool found = find_number(dxf, g);
    ((mb_dxf_group *)groups->items)[groups->count - 1] = (mb_dxf_group){g->code, g->number};
    return found;
}

static bool keep_name(mb_dxf *dxf, mb_slice text, char name[MB_DXF_NAME_BYTES])
{
    if (mb_slice_length(text) >= MB_DXF_NAME_BYTES) {
        return mb_fail_here(dxf->scene.input, "a name is longer than the limit of %d bytes",
                            MB_DXF_NAME_BYTES - 1);
    }
    memcpy(name, text.begin, mb_slice_length(text));
    name[mb_slice_length(text)] = '\0';
    return true;
}

/* Before Release 2007, names are in a code page, and what that lacks is written as \U+20AC. Many
 * programs write UTF-8 all the same. No other code page than the Western one is converted. */
static char *decode_character(const mb_dxf *dxf, const char **from, char *to)
{
    enum { DIGITS = 4, FIRST_LATIN = 0xA0 };
    const char *const start = *from;
    if (strncmp(start, "\\U+", 3) == 0 && strspn(start + 3, "0123456789ABCDEFabcdef") >= DIGITS) {
        const char digits[DIGITS + 1] = {start[3], start[4], start[5], start[6]};
        const uint32_t code = (uint32_t)strtoul(digits, NULL, 16);
        if (code >= FIRST_LATIN) {
            *from += 3 + DIGITS;
            return mb_put_utf8(code, to);
        }
    }
    minbox_next_character(from);
    const size_t length = (size_t)(*from - start);
    if (length == 1 && (unsigned char)*start >= FIRST_LATIN && !dxf->has_other_code_page) {
        return mb_put_utf8((unsigned char)*start, to);
    }
    memcpy(to, start, length);
    return to + length;
}

static bool keep_decoded_name(mb_dxf *dxf, mb_slice text, char name[MB_DXF_NAME_BYTES])
{
    char decoded[2 * MB_DXF_NAME_BYTES];
    char *end = decoded;
    if (!keep_name(dxf, text, name)) {
        return false;
    }
    for (const char *c = name; *c;) {
        end = decode_character(dxf, &c, end);
    }
    return keep_name(dxf, (mb_slice){decoded, end}, name);
}

bool mb_dxf_next_record(mb_dxf *dxf, bool keeps_numbers)
{
    mb_dxf_record *const record = &dxf->record;
    keep_name(dxf, mb_slice_of(dxf->next_type), record->type);
    record->name[0] = record->layer[0] = dxf->next_type[0] = '\0';
    record->groups.count = 0;
    record->line = dxf->next_line;
    bool is_unit = false; /* this and the next: the header's variable */
    bool is_code_page = false;
    bool is_foreign = false; /* among an application's own groups */
    group g;
    for (bool read = true; !mb_dxf_is(dxf, "EOF");) {
        if (!read || !read_group(dxf, &g)) {
            return false;
        }
        if (g.code == END_OF_FILE) {
            break;
        }
        if (g.code == TYPE) {
            dxf->next_line = dxf->scene.input->line;
            return mb_is_empty(g.text) ? mb_fail_here(dxf->scene.input, "a record has no type")
                                       : keep_name(dxf, g.text, dxf->next_type);
        }
        if (g.code == APPLICATION || g.code == EMBEDDED_OBJECT) {
            is_foreign = g.code == EMBEDDED_OBJECT || mb_starts_with(g.text, "{");
        } else if (g.code == VARIABLE) {
            is_unit = mb_equals(g.text, "$INSUNITS");
            is_code_page = mb_equals(g.text, "$DWGCODEPAGE");
        } else if (is_code_page && g.code == CODE_PAGE) {
            dxf->has_other_code_page = !mb_is_listed(g.text, "ANSI_1252 ISO8859-1");
        } else if (is_unit && g.code == MB_DXF_FLAGS) {
            read = find_number(dxf, &g);
            dxf->unit = g.number;
        } else if (is_foreign) {
            continue;
        } else if (g.code == LAYER || (g.code == NAME && !record->name[0])) {
            read = keep_decoded_name(dxf, g.text, g.code == NAME ? record->name : record->layer);
        } else if (keeps_numbers && g.code <= MB_DXF_EXTRUSION + 20 && type_of(g.code).kind) {
            read = keep_number(dxf, &g);
        }
    }
    return true;
}

bool mb_dxf_start(mb_dxf *dxf)
{
    mb_input *const input = dxf->scene.input;
    if (mb_peek(input, sizeof binary_signature + 2) &&
        memcmp(input->unread.begin, binary_signature, sizeof binary_signature) == 0) {
        input->unread.begin += sizeof binary_signature;
        /* The first code is 0, in one byte up to Release 12 and in two since. */
        dxf->code_bytes = input->unread.begin[0] == '\0' && input->unread.begin[1] != '\0' ? 1 : 2;
    } else if (mb_starts_with(input->unread, "AC10")) {
        return mb_refuse(input, "the file is a DWG drawing; save it as DXF");
    }
    return mb_dxf_next_record(dxf, false);
}

double mb_dxf_number(const mb_dxf *dxf, int code, double fallback)
{
    const mb_dxf_group *const groups = dxf->record.groups.items;
    for (size_t i = 0; i < dxf->record.groups.count; i++) {
        if (groups[i].code == code) {
            return groups[i].value;
        }
    }
    return fallback;
}

int mb_dxf_integer(const mb_dxf *dxf, int code, int fallback)
{
    return (int)fmax(-INT_MAX, fmin(INT_MAX, mb_dxf_number(dxf, code, fallback)));
}

/* Up to Release 10, a flat entity has one elevation instead of a z for each point. */
mb_vec3 mb_dxf_point(const mb_dxf *dxf, int x_code)
{
    const double z = x_code == MB_DXF_EXTRUSION ? 0 : mb_dxf_number(dxf, MB_DXF_ELEVATION, 0);
    return (mb_vec3){mb_dxf_number(dxf, x_code, 0), mb_dxf_number(dxf, x_code + 10, 0),
                     mb_dxf_number(dxf, x_code + 20, z)};
}

bool mb_dxf_reject(mb_dxf *dxf, bool is_unsupported, const char *problem)
{
    char place[32] = "";
    char message[256];
    if (dxf->record.line > 0) {
        snprintf(place, sizeof place, "line %" PRIu64 ": ", dxf->record.line);
    }
    snprintf(message, sizeof message, "%sthe entity %s %s", place,
             mb_show(mb_slice_of(dxf->record.type)).text, problem);
    return mb_set_fault(&dxf->scene, dxf->scene.open_node, is_unsupported, message);
}
