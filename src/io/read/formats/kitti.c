/* KITTI's Velodyne scans: x, y, z and a reflectance as floats, with no header. Many other things
 * are also called .bin, so unless the caller names the format, the fourth numbers must look the
 * part. */
#include "io/read/reader.h"

enum { RECORD_BYTES = 4 * sizeof(float), REFLECTANCE = 3 * sizeof(float) };

/* KITTI's own reach 1. Other scanners' files in this layout use up to 16 bits. */
static const double highest_intensity = 65535;

static const mb_binary_type single = {'f', sizeof(float), false};

static bool refuse(mb_input *input, const char *reason)
{
    return mb_refuse(
        input, "of .bin files only KITTI scans are read, with four floats for each point, but %s",
        reason);
}

static bool check_reflectances(mb_input *input, size_t count)
{
    bool is_beyond_kitti = false;
    for (size_t i = 0; i < count; i++) {
        const double value =
            mb_load_number(input->unread.begin + i * RECORD_BYTES + REFLECTANCE, single);
        if (value < 0 || value > highest_intensity) {
            return refuse(input, "the fourth numbers of this one are no intensities; if it has "
                                 "that layout, name kitti with " MB_OPTION(format));
        }
        is_beyond_kitti |= value > 1;
    }
    if (is_beyond_kitti) {
        mb_notice(input,
                  "read four floats for each point, as in KITTI's scans, although the fourth is "
                  "not between 0 and 1; name kitti with " MB_OPTION(format) " if that is right");
    }
    return true;
}

bool mb_read_kitti(mb_reader *reader)
{
    static const char wrong_size[] = "the size of this one is no multiple of 16 bytes";
    mb_input *const input = &reader->input;
    if (input->size != MB_UNKNOWN_SIZE && input->size % RECORD_BYTES != 0) {
        return refuse(input, wrong_size);
    }
    if (!mb_choose_xyz(reader, single)) {
        return false;
    }
    while (mb_peek(input, RECORD_BYTES)) {
        const size_t count = mb_span_length(input->unread) / RECORD_BYTES;
        if ((!reader->options.format && !check_reflectances(input, count)) ||
            !mb_read_records(reader, count, RECORD_BYTES, "its points")) {
            return false;
        }
    }
    return mb_is_empty(input->unread) || refuse(input, wrong_size);
}
