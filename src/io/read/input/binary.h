/* Numbers as binary files store them. */
#ifndef MB_READ_BINARY_H
#define MB_READ_BINARY_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct mb_binary_type {
    char kind;    /* 'f' for floating point, 'i' for signed, 'u' for unsigned, 0 for none */
    uint8_t size; /* 1, 2, 4 or 8 bytes */
    bool big_endian;
} mb_binary_type;

static inline bool mb_is_native(bool big_endian)
{
    const uint16_t one = 1;
    return (*(const unsigned char *)&one == 0) == big_endian;
}

static inline uint64_t mb_load_bits(const char *at, size_t size, bool big_endian)
{
    if (size == sizeof(uint32_t) && mb_is_native(big_endian)) {
        uint32_t word;
        memcpy(&word, at, sizeof word);
        return word;
    }
    uint64_t bits = 0;
    if (size == sizeof bits && mb_is_native(big_endian)) {
        memcpy(&bits, at, sizeof bits);
        return bits;
    }
    for (size_t i = 0; i < size; i++) {
        bits = bits << 8 | (unsigned char)at[big_endian ? i : size - 1 - i];
    }
    return bits;
}

static inline uint64_t mb_load_little(const char *at, size_t size)
{
    return mb_load_bits(at, size, false);
}

static inline int64_t mb_signed_value(uint64_t bits, size_t size)
{
    const uint64_t sign = UINT64_C(1) << ((8 * size - 1) & 63);
    return (int64_t)((bits ^ sign) - sign);
}

double mb_half_value(uint64_t bits);

static inline double mb_load_number(const char *at, mb_binary_type type)
{
    const uint64_t bits = mb_load_bits(at, type.size, type.big_endian);
    if (type.kind != 'f') {
        return type.kind == 'i' ? (double)mb_signed_value(bits, type.size) : (double)bits;
    }
    if (type.size == sizeof(float)) {
        const uint32_t word = (uint32_t)bits;
        float single;
        memcpy(&single, &word, sizeof single);
        return single;
    }
    double value;
    memcpy(&value, &bits, sizeof value);
    return type.size == sizeof value ? value : mb_half_value(bits);
}

/* Its kind is 0 if there is no such type. */
mb_binary_type mb_make_type(char kind, uint64_t size, bool big_endian);

#endif
