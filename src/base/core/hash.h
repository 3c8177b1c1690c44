/* Hashes for tables and for sampling, which are the same on every system. */
#ifndef MB_CORE_HASH_H
#define MB_CORE_HASH_H

#include "base/core/vec3.h"

#include <stdint.h>
#include <string.h>

/* Spreads every bit of a key over the high bits of the result. The factor is 2^64 over the golden
 * ratio. */
static inline uint64_t mb_hash(uint64_t key)
{
    const uint64_t factor = UINT64_C(0x9E3779B97F4A7C15);
    key = (key ^ (key >> 32)) * factor;
    return (key ^ (key >> 29)) * factor;
}

static inline uint64_t mb_position_hash(mb_vec3 at)
{
    const double coordinates[3] = {at.x + 0.0, at.y + 0.0, at.z + 0.0}; /* -0 + 0 is 0 */
    uint64_t bits[3];
    memcpy(bits, coordinates, sizeof bits);
    return mb_hash(mb_hash(mb_hash(bits[0]) + bits[1]) + bits[2]);
}

#endif
