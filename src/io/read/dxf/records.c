/* Reads groups from a text or binary file, and gathers them into records. */
#include <limits.h>
#include <stdlib.h>

#include "dxf.h"
#include "io/system/system.h"

enum { TYPE = 0, NAME = 2, CODE_PAGE = 3, HANDLE = 5, LAYER = 8, VARIABLE = 9, HATCH_STYLE = 75 };
enum { SUBCLASS = 100, EMBEDDED_OBJECT = 101, APPLICATION = 102, OWNER = 330, DICTIONARY = 360 };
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
    if (groups->count < groups->capacity) { /* this memory has been counted already */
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

/* The number in a name such as ANSI_1252 or DOS850 is that of a Windows code page. */
static void keep_encoding(mb_dxf *dxf, mb_slice name)
{
    uint64_t number = 0;
    while (!mb_is_empty(name) && !mb_is_digit(*name.begin)) {
        name.begin++;
    }
    if (mb_parse_count(name, &number) && number < UINT16_MAX) {
        snprintf(dxf->encoding, sizeof dxf->encoding, "CP%d", (int)number);
    }
}

static bool is_utf8(const char *text)
{
    enum { REPLACEMENT_CHARACTER = 0xFFFD };
    while (*text) {
        if (minbox_next_character(&text) == REPLACEMENT_CHARACTER) {
            return false;
        }
    }
    return true;
}

/* A character that the code page lacks is written as \U+20AC, which is longer than its UTF-8. */
static void decode_escapes(char *name)
{
    enum { PREFIX = 3, DIGITS = 4 };
    for (char *at = strstr(name, "\\U+"); at; at = strstr(at + 1, "\\U+")) {
        if (strspn(at + PREFIX, "0123456789ABCDEFabcdef") < DIGITS) {
            continue;
        }
        const char digits[DIGITS + 1] = {at[3], at[4], at[5], at[6]};
        const unsigned long code = strtoul(digits, NULL, 16);
        const char unit[2] = {(char)(code >> 8), (char)(code & 0xFF)};
        char character[PREFIX];
        const size_t length = mb_to_utf8("UTF-16BE", unit, 2, character, sizeof character);
        if (code >= ' ' && length != MB_BAD_TEXT) {
            memcpy(at, character, length);
            memmove(at + length, at + PREFIX + DIGITS, strlen(at + PREFIX + DIGITS) + 1);
        }
    }
}

/* Names are UTF-8 since Release 2007, and in many older files too, whatever their header says. A
 * name that is valid in neither that nor the code page keeps its bytes. */
static bool keep_decoded_name(mb_dxf *dxf, mb_slice text, char name[MB_DXF_NAME_BYTES])
{
    if (!keep_name(dxf, text, name)) {
        return false;
    }
    if (!is_utf8(name)) {
        char decoded[3 * MB_DXF_NAME_BYTES];
        const size_t length =
            mb_to_utf8(dxf->encoding, name, strlen(name), decoded, sizeof decoded);
        if (length != MB_BAD_TEXT && !keep_name(dxf, (mb_slice){decoded, decoded + length}, name)) {
            return false;
        }
    }
    decode_escapes(name);
    return true;
}

static void keep_handle(mb_slice text, char handle[MB_DXF_HANDLE_BYTES])
{
    if (!handle[0] && mb_slice_length(text) < MB_DXF_HANDLE_BYTES && !mb_equals(text, "0")) {
        memcpy(handle, text.begin, mb_slice_length(text));
        handle[mb_slice_length(text)] = '\0';
    }
}

/* The rest of such a record uses the codes of coordinates again, for things that we do not need. */
static bool ends_geometry(const mb_dxf *dxf, const group *g)
{
    return g->code == EMBEDDED_OBJECT || (g->code == SUBCLASS && mb_equals(g->text, "AcDbHelix")) ||
           (g->code == HATCH_STYLE && mb_dxf_is(dxf, "HATCH"));
}

/* What the groups so far say about the next one of a record. */
typedef struct context {
    bool keeps_numbers;
    bool is_unit;      /* it is the value of $INSUNITS */
    bool is_code_page; /* or of $DWGCODEPAGE */
    bool is_skipped;   /* it is an application's own, or follows the geometry */
} context;

static bool keep_group(mb_dxf *dxf, context *c, group *g)
{
    mb_dxf_record *const record = &dxf->record;
    if (g->code == APPLICATION || ends_geometry(dxf, g)) {
        c->is_skipped = g->code != APPLICATION || mb_starts_with(g->text, "{");
    } else if (g->code == VARIABLE) {
        c->is_unit = mb_equals(g->text, "$INSUNITS");
        c->is_code_page = mb_equals(g->text, "$DWGCODEPAGE");
    } else if (c->is_code_page && g->code == CODE_PAGE) {
        keep_encoding(dxf, g->text);
    } else if (c->is_unit && g->code == MB_DXF_FLAGS) {
        const bool found = find_number(dxf, g);
        dxf->unit = g->number;
        return found;
    } else if (g->code == DICTIONARY) {
        keep_handle(g->text, record->dictionary);
    } else if (c->is_skipped) {
        return true;
    } else if (g->code == HANDLE || g->code == OWNER) {
        keep_handle(g->text, g->code == HANDLE ? record->handle : record->owner);
    } else if (g->code == LAYER || (g->code == NAME && !record->name[0])) {
        return keep_decoded_name(dxf, g->text, g->code == NAME ? record->name : record->layer);
    } else if (c->keeps_numbers && g->code <= MB_DXF_EXTRUSION + 20 && type_of(g->code).kind) {
        return keep_number(dxf, g);
    }
    return true;
}

bool mb_dxf_next_record(mb_dxf *dxf, bool keeps_numbers)
{
    mb_dxf_record *const record = &dxf->record;
    keep_name(dxf, mb_slice_of(dxf->next_type), record->type);
    record->name[0] = record->layer[0] = dxf->next_type[0] = '\0';
    record->handle[0] = record->owner[0] = record->dictionary[0] = '\0';
    record->groups.count = 0;
    record->line = dxf->next_line;
    context c = {.keeps_numbers = keeps_numbers};
    group g = {.code = END_OF_FILE};
    bool read = mb_dxf_is(dxf, "EOF") || read_group(dxf, &g);
    while (read && g.code != END_OF_FILE && g.code != TYPE) {
        read = keep_group(dxf, &c, &g) && read_group(dxf, &g);
    }
    const mb_dxf_group *const groups = record->groups.items;
    dxf->groups = (mb_dxf_groups){groups, groups + record->groups.count};
    if (!read || g.code == END_OF_FILE) {
        return read;
    }
    dxf->next_line = dxf->scene.input->line;
    return mb_is_empty(g.text) ? mb_fail_here(dxf->scene.input, "a record has no type")
                               : keep_name(dxf, g.text, dxf->next_type);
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
    /* From here on the list of groups has an address, also while it is empty. */
    return mb_scene_append(&dxf->scene, &dxf->record.groups, 1, sizeof(mb_dxf_group)) &&
           mb_dxf_next_record(dxf, false);
}

double mb_dxf_number(const mb_dxf *dxf, int code, double fallback)
{
    for (const mb_dxf_group *at = dxf->groups.begin; at < dxf->groups.end; at++) {
        if (at->code == code) {
            return at->value;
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
