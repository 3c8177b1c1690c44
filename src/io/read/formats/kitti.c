/* Lidar scans without a header: x, y, z and an intensity as floats in KITTI's, and a fifth float in
 * nuScenes'. Many other things are also called .bin, so unless the caller names the format, the
 * numbers must look like such a scan. */
#include <float.h>

#include "io/read/reader.h"

enum { Y = 1, INTENSITY = 3, KITTI_FLOATS = 4, NUSCENES_FLOATS = 5 };

/* KITTI's own reach 1. Other scanners' files in this layout use up to 16 bits. */
static const double highest_intensity = 65535;

/* In metres, past any map coordinate. Doubles that are read as floats soon go further. */
static const double farthest_coordinate = 2e7;

/* If records of 3, 5, 6 or 7 floats are read in fours, the second and the fourth place get the same
 * fields. That so many negative numbers fall into the second alone has a chance of 2^-32. */
enum { CONVINCING_NEGATIVES = 32 };

typedef struct scan {
    size_t floats; /* in a record */
    bool has_negative;
    bool has_high_intensity;
    bool has_y_unlike_intensity; /* outside 0 to 1 */
    uint64_t negative_ys;
} scan;

static const mb_binary_type single = {'f', sizeof(float), false};

static bool refuse(mb_input *input, const scan *seen, const char *reason)
{
    return mb_refuse(
        input,
        "this is not read as a scan of %zu floats for each point, since %s; " MB_OPTION(
            format) " settles it, with kitti for 4 floats or nuscenes for 5",
        seen->floats, reason);
}

/* Integers that are read as floats are subnormal. */
static bool check_numbers(mb_input *input, size_t count, scan *seen)
{
    for (const char *at = input->unread.begin; count > 0; count--) {
        for (size_t place = 0; place < seen->floats; place++, at += sizeof(float)) {
            const double value = mb_load_number(at, single);
            if (place == INTENSITY && (value < 0 || value > highest_intensity)) {
                return refuse(input, seen, "its fourth numbers are no intensities");
            }
            if (fabs(value) > farthest_coordinate || (value != 0 && fabs(value) < FLT_MIN)) {
                return refuse(input, seen, "its numbers are no coordinates");
            }
            seen->has_negative |= value < 0;
            seen->has_high_intensity |= place == INTENSITY && value > 1;
            seen->has_y_unlike_intensity |= place == Y && (value < 0 || value > 1);
            seen->negative_ys += place == Y && value < 0;
        }
    }
    return true;
}

static bool confirm_kitti(mb_input *input, const scan *seen)
{
    if (!seen->has_negative) {
        return refuse(input, seen, "its points do not lie around a scanner");
    }
    return (seen->has_high_intensity ? seen->negative_ys >= CONVINCING_NEGATIVES
                                     : seen->has_y_unlike_intensity) ||
           refuse(input, seen, "its numbers would suit another layout as well");
}

static bool is_nuscenes(const mb_reader *reader)
{
    static const char ending[] = ".pcd.bin";
    if (reader->options.format && !mb_equals(reader->extension, "bin")) {
        return mb_equals(reader->extension, "nuscenes");
    }
    const size_t length = strlen(reader->path);
    return length >= strlen(ending) &&
           mb_equals(mb_slice_of(reader->path + length - strlen(ending)), ending);
}

static bool read_kitti(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    const bool is_guess = !reader->options.format;
    scan seen = {.floats = is_nuscenes(reader) ? NUSCENES_FLOATS : KITTI_FLOATS};
    const size_t record_size = seen.floats * sizeof(float);
    if (!mb_choose_xyz(reader, single)) {
        return false;
    }
    while (mb_peek(input, record_size)) {
        const size_t count = mb_slice_length(input->unread) / record_size;
        if ((is_guess && !check_numbers(input, count, &seen)) ||
            !mb_read_records(reader, count, record_size, "its points")) {
            return false;
        }
    }
    if (!mb_is_empty(input->unread)) {
        return refuse(input, &seen, "its size is no multiple of such a point's");
    }
    return !is_guess || seen.floats == NUSCENES_FLOATS || confirm_kitti(input, &seen);
}

static mb_evidence recognize(const mb_reader *reader)
{
    return mb_equals(mb_extension_of(reader->path), "bin") ? MB_POSSIBLE : MB_NO_EVIDENCE;
}

const mb_format mb_kitti_format = {
    .name = "kitti",
    .extensions = "kitti",
    .other_names = "bin nuscenes",
    .traits = MINBOX_FORMAT_CAN_STREAM,
    .recognize = recognize,
    .read = read_kitti,
};
