/* KITTI's Velodyne scans: x, y, z and a reflectance as floats, with no header. Many other things
 * are also called .bin, so unless the caller names the format, the numbers must look like a scan.
 */
#include <float.h>

#include "io/read/reader.h"

enum { RECORD_BYTES = 4 * sizeof(float), REFLECTANCE = 3 * sizeof(float) };

/* KITTI's own reach 1. Other scanners' files in this layout use up to 16 bits. */
static const double highest_intensity = 65535;

/* In metres, past any map coordinate. Doubles that are read as floats soon go further. */
static const double farthest_coordinate = 2e7;

#define NAME_IT "; if it has that layout, name kitti with " MB_OPTION(format)

typedef struct evidence {
    bool has_negative; /* A scan lies around its scanner. Positive triples pass the other tests. */
    bool has_high_intensity;
} evidence;

static const mb_binary_type single = {'f', sizeof(float), false};

static bool refuse(mb_input *input, const char *reason)
{
    return mb_refuse(
        input, "of .bin files only KITTI scans are read, with four floats for each point, but %s",
        reason);
}

/* Integers that are read as floats are subnormal. */
static bool check_numbers(mb_input *input, size_t count, evidence *seen)
{
    for (size_t at = 0; at < count * RECORD_BYTES; at += sizeof(float)) {
        const double value = mb_load_number(input->unread.begin + at, single);
        const bool is_intensity = at % RECORD_BYTES == REFLECTANCE;
        if (is_intensity && (value < 0 || value > highest_intensity)) {
            return refuse(input, "the fourth numbers of this one are no intensities" NAME_IT);
        }
        if (fabs(value) > farthest_coordinate || (value != 0 && fabs(value) < FLT_MIN)) {
            return refuse(input, "the numbers of this one are no coordinates" NAME_IT);
        }
        seen->has_negative |= value < 0;
        seen->has_high_intensity |= is_intensity && value > 1;
    }
    return true;
}

static bool judge_guess(mb_input *input, evidence seen)
{
    if (!seen.has_negative) {
        return refuse(input, "the points of this one do not lie around a scanner" NAME_IT);
    }
    if (seen.has_high_intensity) {
        mb_notice(input, "read four floats for each point, as in KITTI's scans, although the "
                         "fourth is not between 0 and 1" NAME_IT);
    }
    return true;
}

static bool read_kitti(mb_reader *reader)
{
    static const char wrong_size[] = "the size of this one is no multiple of 16 bytes";
    mb_input *const input = &reader->input;
    if (input->size != MB_UNKNOWN_SIZE && input->size % RECORD_BYTES != 0) {
        return refuse(input, wrong_size);
    }
    if (!mb_choose_xyz(reader, single)) {
        return false;
    }
    const bool is_guess = !reader->options.format;
    evidence seen = {false, false};
    while (mb_peek(input, RECORD_BYTES)) {
        const size_t count = mb_slice_length(input->unread) / RECORD_BYTES;
        if ((is_guess && !check_numbers(input, count, &seen)) ||
            !mb_read_records(reader, count, RECORD_BYTES, "its points")) {
            return false;
        }
    }
    return mb_is_empty(input->unread) ? !is_guess || judge_guess(input, seen)
                                      : refuse(input, wrong_size);
}

static mb_evidence recognize(const mb_reader *reader)
{
    return mb_equals(mb_extension_of(reader->path), "bin") ? MB_POSSIBLE : MB_NO_EVIDENCE;
}

const mb_format mb_kitti_format = {
    .name = "kitti",
    .extensions = "kitti",
    .other_names = "bin",
    .traits = MINBOX_FORMAT_CAN_STREAM,
    .recognize = recognize,
    .read = read_kitti,
};
