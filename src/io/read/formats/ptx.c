/* Leica's PTX: scans, each a header of ten lines and a grid of points in the scanner's frame.
 *
 *     columns
 *     rows
 *     four lines of three numbers: the scanner's position and axes, which are not used
 *     four lines of four numbers: the matrix that a row (x, y, z, 1) is multiplied by
 */
#include "io/read/reader.h"

enum { COUNT_LINES = 2, POSE_LINES = 4, HEADER_LINES = 10 };

static size_t words_in_header_line(size_t line)
{
    return line < COUNT_LINES ? 1 : line < COUNT_LINES + POSE_LINES ? 3 : 4;
}

/* `line` is the first of the header. */
static bool read_header(mb_reader *reader, mb_slice line, uint64_t *count, double matrix[4][3])
{
    mb_input *const input = &reader->input;
    uint64_t sizes[COUNT_LINES] = {0, 0};
    for (size_t i = 0; i < HEADER_LINES; i++) {
        if (i > 0 && !mb_next_filled_line(input, '#', &line)) {
            return mb_fail_truncated(input, "the header of a scan");
        }
        const bool is_taken =
            i < COUNT_LINES
                ? mb_take_count(input, &line,
                                i == 0 ? "a scan's number of columns" : "a scan's number of rows",
                                &sizes[i])
                : mb_take_numbers(reader, &line, words_in_header_line(i));
        if (!is_taken || !mb_expect_line_end(input, line)) {
            return false;
        }
        if (i >= COUNT_LINES + POSE_LINES) {
            const double *const row = reader->row;
            if (row[3] != (i == HEADER_LINES - 1) || !isfinite(row[0] + row[1] + row[2])) {
                return mb_fail_here(
                    input,
                    "the scan's matrix must be finite, and its rows must end in 0, 0, 0 and 1");
            }
            memcpy(matrix[i - COUNT_LINES - POSE_LINES], row, sizeof *matrix);
        }
    }
    *count = sizes[0] > 0 && sizes[1] > UINT64_MAX / sizes[0] ? UINT64_MAX : sizes[0] * sizes[1];
    return mb_check_claim(input, *count, sizeof "0 0 0" - 1, "points");
}

/* An intensity and a colour may follow. A cell of the grid that got no return holds 0 0 0. */
static bool read_point(mb_reader *reader, double matrix[4][3], size_t *words)
{
    mb_input *const input = &reader->input;
    mb_slice line;
    if (!mb_next_filled_line(input, '#', &line)) {
        return mb_fail_truncated(input, "a scan");
    }
    if (!mb_take_numbers(reader, &line, 3)) {
        return false;
    }
    /* A last line without its ending must look whole. */
    if (*words == 0 || *line.end == '\0') {
        if (3 + mb_count_words(line) < *words) {
            return mb_fail_truncated(input, "a scan");
        }
        *words = 3 + mb_count_words(line);
    }
    const double *const p = reader->row;
    const bool has_return = p[0] != 0 || p[1] != 0 || p[2] != 0;
    if (isinf(p[0]) || isinf(p[1]) || isinf(p[2])) {
        return mb_add_row(reader); /* which refuses it, where the matrix would make it missing */
    }
    double xyz[3];
    for (size_t k = 0; k < 3; k++) {
        xyz[k] = has_return ? p[0] * matrix[0][k] + p[1] * matrix[1][k] + p[2] * matrix[2][k] +
                                  matrix[3][k]
                            : NAN;
    }
    return mb_add_point(reader, xyz);
}

static bool read_ptx(mb_reader *reader)
{
    if (!mb_choose_xyz(reader, MB_TEXT_TYPE)) {
        return false;
    }
    mb_slice line;
    for (uint64_t scan = 1; mb_next_filled_line(&reader->input, '#', &line); scan++) {
        char name[MINBOX_NUMBER_TEXT];
        snprintf(name, sizeof name, "scan %" PRIu64, scan);
        uint64_t count = 0;
        double matrix[4][3] = {{0}};
        if (!read_header(reader, line, &count, matrix) ||
            !mb_begin_object(reader, mb_slice_of(name))) {
            return false;
        }
        for (size_t words = 0; count > 0; count--) {
            if (!read_point(reader, matrix, &words)) {
                return false;
            }
        }
    }
    return true;
}

static mb_evidence recognize(const mb_reader *reader)
{
    mb_slice head = reader->input.unread;
    for (size_t i = 0; i < HEADER_LINES; i++) {
        mb_skip_blanks(&head);
        const mb_slice line = {head.begin, head.begin + strcspn(head.begin, "\r\n")};
        if (mb_count_words(line) != words_in_header_line(i) ||
            !(mb_is_digit(*line.begin) || *line.begin == '-')) {
            return MB_NO_EVIDENCE;
        }
        head.begin = line.end;
    }
    return MB_CERTAIN;
}

const mb_format mb_ptx_format = {
    .name = "ptx",
    .extensions = "ptx",
    .traits = MINBOX_FORMAT_HAS_OBJECTS | MINBOX_FORMAT_CAN_STREAM,
    .recognize = recognize,
    .read = read_ptx,
};
