/* Pieces of a line of text. */
#ifndef MB_READ_WORDS_H
#define MB_READ_WORDS_H

#include <string.h>

#include "number.h"

#define MB_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef struct mb_slice {
    const char *begin;
    const char *end;
} mb_slice;

static inline mb_slice mb_slice_of(const char *text)
{
    return (mb_slice){text, text + strlen(text)};
}

static inline size_t mb_slice_length(mb_slice span)
{
    return (size_t)(span.end - span.begin);
}

static inline bool mb_is_empty(mb_slice span)
{
    return span.begin == span.end;
}

/* Control characters count, such as the form feed and the end-of-file mark of DOS. */
static inline bool mb_is_blank(char c)
{
    return (unsigned char)c <= ' ';
}

static inline bool mb_is_letter(char c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static inline void mb_skip_blanks(mb_slice *rest)
{
    const char *c = rest->begin;
    while (c < rest->end && mb_is_blank(*c)) {
        c++;
    }
    rest->begin = c;
}

/* Skips blanks, and returns whether anything is left. */
static inline bool mb_has_word(mb_slice *rest)
{
    mb_skip_blanks(rest);
    return !mb_is_empty(*rest);
}

/* Takes the next run of non-blanks off `rest`. It is empty at the end. */
static inline mb_slice mb_next_word(mb_slice *rest)
{
    mb_skip_blanks(rest);
    mb_slice word = {rest->begin, rest->begin};
    while (word.end < rest->end && !mb_is_blank(*word.end)) {
        word.end++;
    }
    rest->begin = word.end;
    return word;
}

mb_slice mb_trim(mb_slice span);
mb_slice mb_before(mb_slice span, char stop);

/* This and the next four ignore the case of ASCII letters. */
bool mb_same_letters(const char *a, const char *b, size_t length);

static inline bool mb_same_text(mb_slice a, mb_slice b)
{
    return mb_slice_length(a) == mb_slice_length(b) &&
           mb_same_letters(a.begin, b.begin, mb_slice_length(b));
}

static inline bool mb_equals(mb_slice span, const char *text)
{
    return mb_same_text(span, mb_slice_of(text));
}

static inline bool mb_starts_with(mb_slice span, const char *prefix)
{
    return mb_slice_length(span) >= strlen(prefix) &&
           mb_same_letters(span.begin, prefix, strlen(prefix));
}

/* The list holds words that spaces separate. */
bool mb_is_listed(mb_slice span, const char *list);

/* What follows the first place where the span holds `text`, in any case. Its begin is NULL if there
 * is none. */
mb_slice mb_after(mb_slice span, const char *text);

/* Takes the next word of a title off `rest`. Punctuation separates words, as in "pos.x_mm". */
mb_slice mb_next_title_word(mb_slice *rest);

/* Takes the contents of the next round or square brackets off `rest`. Empty if there are none. */
mb_slice mb_next_bracketed(mb_slice *rest);

size_t mb_count_words(mb_slice span);

/* True if the span is all digits, and no more than fit. */
bool mb_parse_count(mb_slice span, uint64_t *count);

/* The start of a file's text, fit for a message. */
typedef struct mb_excerpt {
    char text[48];
} mb_excerpt;

mb_excerpt mb_show(mb_slice span);

#endif
