/* The sizes past which a file is refused. */
#ifndef MB_READ_SIZES_H
#define MB_READ_SIZES_H

#ifdef MB_READ_TINY_BUFFERS /* for fuzzing, so that short files reach every buffer's end */
#define MB_READ_MAX_LINE 512
#define MB_READ_MAX_COLUMNS 32
#define MB_READ_BLOCK 256
#else
#define MB_READ_MAX_LINE 1048576 /* bytes in a line of text */
#define MB_READ_MAX_COLUMNS 8192 /* columns, properties or fields of a record */
#define MB_READ_BLOCK 65536      /* bytes read at a time */
#endif
#define MB_READ_MAX_LABELS 10000000 /* different labels in a file */
#define MB_READ_MAX_LABEL 1024      /* bytes in a label */

#endif
