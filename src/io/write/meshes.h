/* The writers that the descriptors of the mesh formats name. */
#ifndef MB_IO_WRITE_MESHES_H
#define MB_IO_WRITE_MESHES_H

#include <stdio.h>

typedef struct mb_written_mesh mb_written_mesh;

void mb_write_obj(const mb_written_mesh *source, FILE *stream);
void mb_write_stl(const mb_written_mesh *source, FILE *stream);
void mb_write_ply(const mb_written_mesh *source, FILE *stream);
void mb_write_off(const mb_written_mesh *source, FILE *stream);

#endif
