/* 3MF, after the 3MF Consortium's core specification and its production extension: a ZIP archive
 * whose members, called parts, are XML.
 *
 *     archive.c   the parts' bytes, through libzip
 *     xml.c       their elements, through expat
 *     package.c   which parts are read, and what can be settled only after all of them
 *     model.c     objects, components and the build
 *     mesh.c      vertices and triangles
 *     slicers.c   names, and the volumes that are not printed, from slicers' own parts
 *     negative.c  whether the volumes that a slicer subtracts change an object's hull
 */
#ifndef MB_READ_3MF_H
#define MB_READ_3MF_H

#include "io/read/scene/scene.h"

/* The remarks of a node, in the order of the notices in package.c. */
enum {
    MB_3MF_MODIFIER = 1 << 0,
    MB_3MF_NEGATIVE = 1 << 1,
    MB_3MF_OTHER = 1 << 2,
    MB_3MF_SUPPORT = 1 << 3,
    MB_3MF_NOT_PRINTABLE = 1 << 4
};

/* A piece of an object, as a slicer describes it. */
typedef struct mb_3mf_volume {
    bool is_component;
    uint64_t first; /* the component's object, or the first of the mesh's triangles */
    uint64_t last;
    uint32_t omission; /* the remark that it causes instead of being read, or 0 */
} mb_3mf_volume;

typedef struct mb_3mf_object {
    mb_index_range volumes;
    bool is_other; /* of the type "other", which is not built */
} mb_3mf_object;

/* A mesh that a slicer subtracts from an object, placed in that object's frame. */
typedef struct mb_3mf_negative {
    size_t object;
    mb_placement placement;
} mb_3mf_negative;

/* Each model part has a node. An object's node is found by its id as the key, and by the index of
 * its part's node as the group. */
typedef struct mb_3mf {
    mb_scene scene;
    struct zip *archive;
    char *bytes;          /* of the archive */
    uint64_t packed_left; /* how many of those bytes belong to no part that has been opened */
    uint64_t free_bytes;  /* what parts may still unpack to beyond MB_SCENE_EXPANSION */
    size_t root_part;
    double unit;         /* of the root part, in metres */
    mb_list parts;       /* size_t: the nodes of the model parts, in order of first mention */
    mb_list objects;     /* mb_3mf_object, by node */
    mb_list volumes;     /* mb_3mf_volume */
    mb_list negatives;   /* mb_3mf_negative, with those of each object together */
    mb_list undescribed; /* size_t: the placements of components that no slicer describes */
} mb_3mf;

/* ---- archive.c ------------------------------------------------------------------------------- */

typedef struct mb_3mf_part {
    struct zip_file *file;
    const char *path;
    uint64_t left; /* bytes, by the archive's directory */
} mb_3mf_part;

/* The archive needs closing also after a failure. */
bool mb_3mf_open_archive(mb_3mf *package);
void mb_3mf_close_archive(mb_3mf *package);

bool mb_3mf_has_part(mb_3mf *package, const char *path);
bool mb_3mf_open_part(mb_3mf *package, const char *path, mb_3mf_part *part);
void mb_3mf_close_part(mb_3mf_part *part);

/* At the end, which is where the checksum is tested, `count` becomes 0. */
bool mb_3mf_read_part(mb_3mf *package, mb_3mf_part *part, void *buffer, size_t *count);

/* ---- xml.c ----------------------------------------------------------------------------------- */

enum { MB_XML_SKIP = 0, MB_XML_TOP = 1 }; /* a client numbers its own states from 2 */

typedef struct mb_xml mb_xml;

typedef struct mb_xml_element {
    mb_xml *xml;
    const char *name;        /* without the prefix that the root element has, if it has that one */
    const char **attributes; /* names and values in turn, then NULL */
} mb_xml_element;

/* Either handler may set the reader's error, which ends the parsing. */
typedef struct mb_xml_client {
    /* Returns the state inside the element, or MB_XML_SKIP to pass over its contents. */
    int (*start)(void *context, int parent_state, const mb_xml_element *element);
    /* May be NULL. `text` is the start of what the element holds, if that is only text. */
    void (*end)(void *context, int state, mb_slice text);
    void *context;
} mb_xml_client;

bool mb_parse_xml(mb_3mf *package, const char *path, mb_xml_client client);

static inline bool mb_xml_is(const mb_xml_element *element, const char *name)
{
    return strcmp(element->name, name) == 0;
}

/* NULL if there is none. A name that starts with a colon stands for that name with any prefix. */
const char *mb_xml_attribute(const mb_xml_element *element, const char *name);

/* Trimmed, and empty if there is none. */
mb_slice mb_xml_value(const mb_xml_element *element, const char *name);

/* These fail if the attribute is missing or is something else. */
bool mb_xml_count(const mb_xml_element *element, const char *name, uint64_t *count);
bool mb_xml_real(const mb_xml_element *element, const char *name, double *value);

/* Sets the error, with the part and the line, and returns false. */
bool mb_xml_fail(const mb_xml_element *element, const char *problem);

/* ---- package.c ------------------------------------------------------------------------------- */

/* The node of a model part, which will be read. */
size_t mb_3mf_find_part(mb_3mf *package, mb_slice path);

size_t mb_3mf_find_object(mb_3mf *package, size_t part, uint64_t id);

static inline mb_3mf_object *mb_3mf_object_at(const mb_3mf *package, size_t node)
{
    return (mb_3mf_object *)package->objects.items + node;
}

/* ---- model.c, mesh.c, slicers.c and negative.c -------------------------------------------------
 */

bool mb_3mf_read_model(mb_3mf *package, size_t part);

/* These work on the open node. */
bool mb_3mf_add_vertex(mb_3mf *package, const mb_xml_element *element, double scale);
bool mb_3mf_add_triangle(mb_3mf *package, const mb_xml_element *element);
bool mb_3mf_add_slic3r_volume(mb_3mf *package, const mb_xml_element *element);
bool mb_3mf_finish_mesh(mb_3mf *package, bool is_modifier);

bool mb_3mf_read_slicer_settings(mb_3mf *package);

/* What a slicer says about the object's component at this position, or NULL. */
const mb_3mf_volume *mb_3mf_find_volume(mb_3mf *package, size_t object, size_t position,
                                        uint64_t id);

/* Notes a negative volume of the open node. */
bool mb_3mf_add_negative(mb_3mf *package, mb_placement placement);

/* After all parts are read: gives a fault to each object that cannot be read unsubtracted. */
bool mb_3mf_check_negatives(mb_3mf *package);

#endif
