#include "sample.h"

mb_slice mb_sample_cell(const mb_sample *s, const mb_sample_row *row, size_t position)
{
    mb_row cursor = mb_start_row(row->text, s->delimiter);
    mb_slice cell;
    for (size_t i = 0; mb_next_cell(&cursor, &cell); i++) {
        if (i == position) {
            return cell;
        }
    }
    return mb_slice_of("");
}

double mb_sample_number(const mb_sample *s, const mb_sample_row *row, size_t position, char decimal)
{
    double value;
    const mb_slice cell = mb_sample_cell(s, row, position);
    return mb_parse_cell(cell, s->delimiter, decimal, &value) == MB_NO_NUMBER ? NAN : value;
}

/* Only the last few of a run of comments can be the header, so the sample drops the others. */
void mb_take_sample(mb_sample *s, mb_input preview)
{
    enum { KEPT_COMMENTS = 8 };
    size_t comments = 0;
    uint64_t line = preview.line + 1;
    mb_slice text;
    for (; s->count < MB_SAMPLE_ROWS && mb_next_row(&preview, s->delimiter, &text);
         line = preview.line + 1) {
        const mb_slice comment = mb_comment_text(text);
        if (mb_is_blank_row(text, s->delimiter)) {
            continue;
        }
        comments = comment.begin ? comments + 1 : 0;
        if (comments > KEPT_COMMENTS) {
            mb_sample_row *const oldest = &s->rows[s->count-- - KEPT_COMMENTS];
            memmove(oldest, oldest + 1, (KEPT_COMMENTS - 1) * sizeof *oldest);
        }
        mb_sample_row *const row = &s->rows[s->count++];
        *row =
            (mb_sample_row){comment.begin ? comment : text, comment.begin, line, text.begin, 0, 0};
        mb_row cursor = mb_start_row(row->text, s->delimiter);
        mb_slice cell;
        for (size_t i = 1; mb_next_cell(&cursor, &cell); i++) {
            row->cells = mb_is_empty(cell) ? row->cells : i;
            row->numbers += mb_is_number_cell(cell, s->delimiter);
        }
    }
}

static bool is_fuller(const mb_sample_row *a, const mb_sample_row *b)
{
    return a->numbers != b->numbers ? a->numbers > b->numbers : a->cells > b->cells;
}

const mb_sample_row *mb_find_typical_row(const mb_sample *s, size_t first)
{
    const mb_sample_row *sorted[MB_SAMPLE_ROWS];
    size_t count = 0;
    for (const mb_sample_row *row = s->rows + first; row < s->rows + s->count; row++) {
        if (!row->is_comment && row->numbers > 0) {
            size_t i = count++;
            for (; i > 0 && is_fuller(sorted[i - 1], row); i--) {
                sorted[i] = sorted[i - 1];
            }
            sorted[i] = row;
        }
    }
    return count > 0 ? sorted[count / 2] : NULL;
}
