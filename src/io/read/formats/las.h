/* What the parts of the LAS reader share. */
#ifndef MB_READ_LAS_H
#define MB_READ_LAS_H

#include "io/read/reader.h"

/* In metres. */
#define MB_FOOT 0.3048
#define MB_SURVEY_FOOT (1200.0 / 3937)

/* In metres: 0 where the file names no unit, and NaN where it names one that we do not know. */
typedef struct mb_las_units {
    double horizontal;
    double vertical;
    bool is_in_degrees;
} mb_las_units;

/* Variable length records. The extended ones follow the points. */
typedef struct mb_las_records {
    uint64_t start;
    uint64_t count;
} mb_las_records;

typedef struct mb_las_file {
    mb_las_records records;
    mb_las_records extended_records;
    uint64_t start; /* of the points */
    uint64_t end;   /* where something else follows them, or MB_UNKNOWN_SIZE */
    uint64_t count;
    size_t standard_size; /* of a point, without its extra bytes */
    size_t record_size;
    uint8_t withheld_bit;
    bool has_long_format; /* 6 or later */
    bool is_compressed;
    bool prefers_wkt;
    mb_las_units by_keys;
    mb_las_units by_wkt;
    const char *last_omission; /* the reason that was last given for leaving a point out */
} mb_las_file;

/* Reads both kinds of records, and stops at the points. It fills in the units, and if a label is
 * wanted, adds the columns of the extra bytes. */
bool mb_read_las_records(mb_reader *reader, mb_las_file *file);

/* Adds point records that lie in memory. */
bool mb_add_las_points(mb_reader *reader, mb_las_file *file, const char *records, size_t count);

/* Adds all points of a compressed file, whose input must be seekable. */
bool mb_read_laz_points(mb_reader *reader, mb_las_file *file);

mb_las_units mb_units_of_geo_keys(mb_slice directory);
mb_las_units mb_units_of_wkt(const char *text);

/* The unit of a projected or vertical coordinate system, or NaN. */
double mb_epsg_metres(uint64_t code);

#endif
