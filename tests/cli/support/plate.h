/* Writes several meshes into one file, as a slicer saves a plate. */
#ifndef TEST_PLATE_H
#define TEST_PLATE_H

#include "shell.h"

/* Each mesh has three points to a triangle. The extension chooses the format: stl, obj, 3mf or glb.
 * Mesh i is called "part i", where the format has names. A 3MF file declares inches. */
void write_plate(const char *path, const cloud *meshes, size_t count);

/* Does this build read the file? If not, it must say what it lacks. */
bool is_readable(const char *path);

#endif
