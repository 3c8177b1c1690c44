/* A certificate as a tree in memory, and as text. */
#ifndef MB_CERTIFICATE_TREE_H
#define MB_CERTIFICATE_TREE_H

#include "boxes/certificate/leaf.h"

/* The quaternion's components are multiples of 2^-MB_QUATERNION_BITS. */
enum { MB_QUATERNION_BITS = 60 };

typedef struct mb_proof_node {
    uint32_t first; /* of its two children, or of a leaf's terms */
    uint8_t fate;   /* an mb_cell_fate */
    uint8_t term_counts[3];
} mb_proof_node;

typedef struct mb_proof_term {
    uint64_t weight;
    uint32_t head, tail;
} mb_proof_term;

typedef struct mb_proof_tree {
    double quaternion[4]; /* w, x, y, z */
    mb_proof_node *nodes; /* the root comes first */
    mb_proof_term *terms;
    size_t node_count, node_capacity, term_count, term_capacity;
} mb_proof_tree;

/* Appends nodes whose fate is yet to be set. */
minbox_status mb_proof_add_nodes(const mb_job *job, mb_proof_tree *tree, size_t count);

minbox_status mb_proof_set_leaf(const mb_job *job, mb_proof_tree *tree, size_t node,
                                const mb_mix chords[3]);

minbox_status mb_proof_write(const mb_job *job, const mb_proof_tree *tree, const mb_claim *claim,
                             minbox_certificate **certificate);

#endif
