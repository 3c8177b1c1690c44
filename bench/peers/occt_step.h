#ifndef PEER_OCCT_STEP_H
#define PEER_OCCT_STEP_H

#ifdef __cplusplus
extern "C" {
#endif

/* Reads a file's solids with OpenCASCADE, and keeps them for the next call. */
void peer_occt_read_step(const char *path);

/* The volume in cubic millimetres of their Bnd_OBB, in its optimal mode and without a mesh. */
double peer_occt_step_box_volume(void);

#ifdef __cplusplus
}
#endif

#endif
