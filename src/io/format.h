/* All that the library knows about one format. Its own file defines a descriptor, the table in
 * formats.c lists it, and no other code asks which format it is dealing with. */
#ifndef MB_IO_FORMAT_H
#define MB_IO_FORMAT_H

#include <minbox_io.h>

#include "io/read/input/words.h"

struct mb_reader;
typedef struct mb_written_mesh mb_written_mesh;

/* How strongly a file suggests a format. Among equals, the earlier format in the table wins. */
typedef enum mb_evidence {
    MB_NO_EVIDENCE,
    MB_POSSIBLE, /* the format has no signature, and nothing speaks against it */
    MB_LIKELY,   /* the file begins as such files do */
    MB_NAMED,    /* it has one of the format's extensions */
    MB_CERTAIN   /* it has the format's signature */
} mb_evidence;

typedef struct mb_format {
    const char *name;
    const char *extensions;    /* separated by spaces; a signature stands for the first */
    const char *other_names;   /* that only options.format takes; or NULL */
    const char *signatures[2]; /* a file that begins with one of these is of this format */
    uint32_t traits;           /* MINBOX_FORMAT_*, except CAN_WRITE, which follows from `write` */
    bool is_table;             /* options.delimiter and options.decimal apply */
    bool is_array;             /* options.voxel applies */
    bool needs_faces;          /* it cannot hold points alone */

    /* Any of these may be NULL. The first looks at the input's first block, and consumes none. */
    mb_evidence (*recognize)(const struct mb_reader *reader);
    bool (*read)(struct mb_reader *reader);
    void (*write)(const mb_written_mesh *mesh, FILE *stream);

    const char *refusal; /* unless NULL, why such a file is not read, and what to do instead */
} mb_format;

/* Never NULL: a number that is no format has the descriptor of MINBOX_FORMAT_UNKNOWN. */
const mb_format *mb_describe_format(minbox_format format);

/* MINBOX_FORMAT_UNKNOWN for a format that is known only to be refused. */
minbox_format mb_format_number_of(const mb_format *format);

/* Counts through the public formats and then the refused ones. Returns NULL after the last. */
const mb_format *mb_format_at(size_t index);

/* The formats that are known only to be refused. The last entry has no extensions. */
extern const mb_format mb_refused_formats[];

mb_slice mb_extension_of(const char *path);

/* The writers that the descriptors of the mesh formats name. */
void mb_write_obj(const mb_written_mesh *source, FILE *stream);
void mb_write_stl(const mb_written_mesh *source, FILE *stream);
void mb_write_ply(const mb_written_mesh *source, FILE *stream);
void mb_write_off(const mb_written_mesh *source, FILE *stream);

#endif
