/* COLLADA, FBX and other scenes, through Assimp in a child process. The child sends, as it lies in
 * memory:
 *
 *     an mb_assimp_summary, and after an error nothing more
 *     for each mesh: an mb_assimp_mesh, its vertices as floats, and for each face its size and
 * corners for each node: an mb_assimp_node, and the indices of its meshes
 *
 * Instances are expanded only as the points are delivered. */
#ifndef MB_READ_ASSIMP_H
#define MB_READ_ASSIMP_H

#include "io/read/reader.h"

enum { MB_ASSIMP_TEXT = 400 };

typedef struct mb_assimp_summary {
    char error[MB_ASSIMP_TEXT];
    double metres_per_unit; /* or 0 */
    uint64_t points;        /* of all instances */
    uint64_t meshes;
    uint64_t nodes; /* that have a mesh */
} mb_assimp_summary;

typedef struct mb_assimp_mesh {
    uint64_t vertices;
    uint64_t face_words; /* of 32 bits; 0 unless faces are wanted */
} mb_assimp_mesh;

typedef struct mb_assimp_node {
    char name[MB_ASSIMP_TEXT];
    double to_scene[3][4];
    uint64_t meshes;
} mb_assimp_node;

typedef struct mb_assimp_job {
    mb_reader *reader;
    char *data; /* the whole file, or NULL to open the reader's path */
    size_t length;
    struct mb_assimp_api *api;
} mb_assimp_job;

/* Refuses an AMF or X3D text that Assimp would misread, or gives a notice. A NUL follows it. */
bool mb_screen_xml_scene(mb_reader *reader, mb_slice text);

/* Loads Assimp and runs it in the child, whose output goes to `consume`. */
bool mb_run_assimp(mb_assimp_job *job, bool (*consume)(void *job, FILE *in));

#endif
