#include "io/write/svg/svg.h"

/* Orange, blue, green, purple, teal, pink, yellow, brown, indigo, lime and grey: each at its
 * darkest and its lightest. None is the red of a warning. */
static const unsigned hues[MB_HUES][2] = {
    {0x4A2A0A, 0xFFC26E}, {0x0C2748, 0x86BFFF}, {0x0F3613, 0x8CE08A}, {0x2F1548, 0xCFA6FF},
    {0x063838, 0x6FE3DC}, {0x480F2E, 0xFFA0CE}, {0x423A04, 0xF5E85C}, {0x2A170E, 0xC79A80},
    {0x14144A, 0x9396F5}, {0x2A3A06, 0xC8EE70}, {0x303030, 0xD0D0D0}};

int mb_hue_of_label(size_t label)
{
    return label == MINBOX_NO_GROUP ? MB_HUES - 1 : (int)(label % (MB_HUES - 1));
}

mb_colour mb_shade_of(int hue, double light)
{
    unsigned mixed = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
        const double darkest = hues[hue][0] >> shift & 0xFF;
        const double lightest = hues[hue][1] >> shift & 0xFF;
        mixed = mixed << 8 | (unsigned)(darkest + (lightest - darkest) * light);
    }
    mb_colour colour;
    snprintf(colour.text, sizeof colour.text, "#%06x", mixed & 0xFFFFFF);
    return colour;
}
