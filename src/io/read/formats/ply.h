/* What the header of a PLY file declares. */
#ifndef MB_READ_PLY_H
#define MB_READ_PLY_H

#include "io/read/reader.h"

enum { MAX_ELEMENTS = 256 };

/* The first six are the components of a position and a normal. */
typedef enum role { POSITION = 0, NORMAL = 3, NO_ROLE = 6, FACE_CORNERS, STRIP_CORNERS } role;

typedef struct property {
    role role;
    mb_binary_type type;
    mb_binary_type length_type; /* its kind is 0 unless this is a list */
} property;

typedef struct element {
    char description[sizeof(mb_excerpt) + sizeof "'' elements"];
    bool is_vertex;
    role list_role; /* of its list of vertices */
    bool is_moved;  /* when rewriting: it has a position or a normal */
    bool has_lists;
    uint64_t count;
    size_t least_bytes; /* of one entry */
    size_t first_property;
    size_t property_count;
} element;

typedef struct ply_header {
    bool has_format;
    bool is_ascii;
    bool big_endian;
    bool has_vertices;
    size_t element_count;
    size_t property_count;
    element elements[MAX_ELEMENTS];
    property properties[MB_READ_MAX_COLUMNS];
} ply_header;

/* Also declares the columns, and chooses among them. */
bool mb_read_ply_header(mb_reader *reader, ply_header *header);

/* Each moves the position and the normal of one entry in the copy: the line that was just read, or
 * the bytes that come next. */
void mb_rewrite_ply_line(mb_reader *reader, const element *entry, const property *properties,
                         mb_slice line);
bool mb_rewrite_ply_bytes(mb_reader *reader, const element *entry, const property *properties);

#endif
