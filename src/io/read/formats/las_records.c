/* The points do not depend on these records, so one that makes no sense is passed over. */
#include <stdlib.h>

#include "las.h"

/* Offsets in a record's header, and the records that we know. */
enum { USER_ID = 2, RECORD_ID = 18, LENGTH = 20, RECORD_HEADER = 54 };
enum { EXTRA_BYTES_ID = 4, WKT_ID = 2112, GEO_KEYS_ID = 34735 };

/* Offsets in the description of one field of the extra bytes, and the bits of its options. */
enum {
    TYPE = 2,
    OPTIONS = 3,
    NAME = 4,
    NAME_BYTES = 32,
    SCALE = 112,
    SHIFT = 136,
    DESCRIPTION = 192
};
enum { HAS_SCALE = 1 << 3, HAS_SHIFT = 1 << 4 };

/* In metres, or 0 if unknown. */
typedef struct las_units {
    double horizontal;
    double vertical;
    bool is_geographic;
} las_units;

/* Types 1 to 10 are single numbers, 11 to 30 pairs and triples of them, and 0 is plain bytes. */
static bool add_extra_fields(mb_reader *reader, const mb_las_layout *layout, mb_slice data)
{
    static const char kinds[] = "uiuiuiuiff";
    static const uint8_t sizes[] = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8};
    const mb_binary_type real = mb_make_type('f', sizeof(double), false);
    size_t offset = layout->standard_size;
    for (; mb_slice_length(data) >= DESCRIPTION; data.begin += DESCRIPTION) {
        const size_t type = (unsigned char)data.begin[TYPE];
        const size_t options = (unsigned char)data.begin[OPTIONS];
        const size_t size = type == 0 ? options : sizes[(type - 1) % 10] * ((type + 9) / 10);
        if (type > 30 || offset + size > layout->record_size) {
            break;
        }
        if (type >= 1 && type <= 10) {
            const mb_slice name = {data.begin + NAME, data.begin + NAME + NAME_BYTES};
            mb_column *const column = mb_add_column(reader, mb_trim(mb_before(name, '\0')));
            if (!column) {
                return false;
            }
            column->type = mb_make_type(kinds[type - 1], size, false);
            column->offset = offset;
            column->shift = options & HAS_SHIFT ? mb_load_number(data.begin + SHIFT, real) : 0;
            column->scale =
                options & HAS_SCALE ? mb_load_number(data.begin + SCALE, real) : column->shift != 0;
        }
        offset += size;
    }
    return true;
}

/* GeoTIFF's directory: four 16-bit words of heading, and then four for each key. */
static void parse_geo_keys(mb_slice data, las_units *units)
{
    enum { KEY_BYTES = 8, MODEL_TYPE = 1024, LINEAR_UNITS = 3076, VERTICAL_UNITS = 4099 };
    enum { GEOGRAPHIC = 2, METRE = 9001, FOOT = 9002, SURVEY_FOOT = 9003 };
    for (size_t at = KEY_BYTES; at + KEY_BYTES <= mb_slice_length(data); at += KEY_BYTES) {
        const uint64_t key = mb_load_little(data.begin + at, 2);
        const bool is_inline = mb_load_little(data.begin + at + 2, 2) == 0;
        const uint64_t value = is_inline ? mb_load_little(data.begin + at + 6, 2) : 0;
        const double metres = value == METRE         ? 1
                              : value == FOOT        ? 0.3048
                              : value == SURVEY_FOOT ? 1200.0 / 3937
                                                     : 0;
        units->horizontal = key == LINEAR_UNITS ? metres : units->horizontal;
        units->vertical = key == VERTICAL_UNITS ? metres : units->vertical;
        units->is_geographic |= key == MODEL_TYPE && value == GEOGRAPHIC;
    }
}

/* The factor of the last UNIT["name", factor]. The earlier ones belong to a system's parts. */
static double last_unit(mb_slice text)
{
    double metres = 0;
    for (text = mb_after(text, "UNIT["); text.begin; text = mb_after(text, "UNIT[")) {
        mb_slice factor = mb_after(text, ",");
        mb_skip_blanks(&factor);
        if (mb_is_empty(factor) || !mb_parse_number(factor.begin, '.', &metres)) {
            return 0;
        }
        /* Some programs give the foot the factor 1. */
        metres = metres == 1 && mb_after(mb_before(text, ','), "foot").begin ? 0 : metres;
    }
    return metres;
}

static void parse_wkt(mb_slice text, las_units *units)
{
    static const char *const keywords[] = {"VERT_CS[", "VERTCS[", "VERTCRS["};
    for (size_t i = 0; i < MB_COUNT_OF(keywords); i++) {
        const mb_slice vertical = mb_after(text, keywords[i]);
        if (vertical.begin) {
            units->vertical = last_unit(vertical);
            text.end = vertical.begin;
        }
    }
    if (mb_after(text, "PROJCS[").begin || mb_after(text, "PROJCRS[").begin) {
        units->horizontal = last_unit(text);
    } else {
        units->is_geographic |= mb_after(text, "GEOGCS[").begin || mb_after(text, "GEOGCRS[").begin;
    }
}

static void declare_units(mb_reader *reader, const las_units *units)
{
    const double both_feet = 1e-5; /* relative; files mix the two freely */
    if (units->is_geographic && units->horizontal == 0) {
        mb_notice(&reader->input, MB_DEGREES_NOTICE);
    } else if (units->horizontal > 0 && units->vertical > 0 &&
               fabs(units->vertical / units->horizontal - 1) > both_feet) {
        mb_notice(&reader->input, "the file's heights have another unit than its x and y, and are "
                                  "not converted, so the result may mean nothing");
    } else {
        mb_set_unit(reader, units->horizontal);
    }
}

static bool read_record(mb_reader *reader, const mb_las_layout *layout, const char *header,
                        las_units *units)
{
    const uint64_t id = mb_load_little(header + RECORD_ID, 2);
    const bool is_projection =
        strncmp(header + USER_ID, "LASF_Projection", RECORD_ID - USER_ID) == 0;
    const bool is_standard = strncmp(header + USER_ID, "LASF_Spec", RECORD_ID - USER_ID) == 0;
    size_t length;
    char *const data =
        mb_take_block(&reader->input, mb_load_little(header + LENGTH, 2), "its header", &length);
    if (!data) {
        return false;
    }
    data[length] = '\0';
    bool is_read = true;
    if (is_standard && id == EXTRA_BYTES_ID && reader->options.label) {
        is_read = add_extra_fields(reader, layout, (mb_slice){data, data + length});
    } else if (is_projection && id == GEO_KEYS_ID) {
        parse_geo_keys((mb_slice){data, data + length}, units);
    } else if (is_projection && id == WKT_ID) {
        parse_wkt(mb_slice_of(data), units);
    }
    free(data);
    return is_read;
}

bool mb_read_las_records(mb_reader *reader, const mb_las_layout *layout)
{
    mb_input *const input = &reader->input;
    las_units units = {0, 0, false};
    for (uint64_t i = 0;
         i < layout->variable_records && mb_offset(input) + RECORD_HEADER <= layout->start; i++) {
        const char *const header = mb_take(input, RECORD_HEADER, "its header");
        if (header && mb_offset(input) + mb_load_little(header + LENGTH, 2) > layout->start) {
            break;
        }
        if (!header || !read_record(reader, layout, header, &units)) {
            return false;
        }
    }
    declare_units(reader, &units);
    return mb_skip(input, layout->start - mb_offset(input), "its header");
}
